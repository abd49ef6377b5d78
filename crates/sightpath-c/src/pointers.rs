//! All that is read or written through a caller's pointers. Each must be null, or valid for what its type says.

use crate::status::{SightpathStatus, guarded};
use sightpath::{Error, Result};
use std::ffi::{CStr, CString, c_char};
use std::{ptr, slice};

/// No struct will ever be larger, so a larger `size` was never set.
const MAX_SIZE: usize = 4096;

/// A C struct that begins with its size as a `usize`, and that later versions may lengthen.
///
/// # Safety
/// Any bytes must make a valid value, and zeros must mean the default of each field that is added later.
pub unsafe trait Growing: Copy {
    const NAME: &str;
    /// Where its last field ended in the first version that had it. A new field leaves this as it is.
    const FIRST_SIZE: usize;
}

fn null(name: &str) -> Error {
    Error::invalid(format!("`{name}` is null; pass a valid pointer"))
}

pub unsafe fn borrowed<'a, T>(handle: *const T, name: &str) -> Result<&'a T> {
    unsafe { handle.as_ref() }.ok_or_else(|| null(name))
}

pub unsafe fn borrowed_mut<'a, T>(handle: *mut T, name: &str) -> Result<&'a mut T> {
    unsafe { handle.as_mut() }.ok_or_else(|| null(name))
}

pub unsafe fn text<'a>(text: *const c_char, name: &str) -> Result<&'a str> {
    let text = unsafe { CStr::from_ptr(borrowed(text, name).map(|_| text)?) };
    text.to_str().map_err(|_| Error::invalid(format!("`{name}` is not UTF-8; convert it")))
}

/// Null past the end, so that a caller can loop until then.
pub fn text_at(texts: Option<&Vec<CString>>, index: usize) -> *const c_char {
    texts.and_then(|texts| texts.get(index)).map_or(ptr::null(), |text| text.as_ptr())
}

pub unsafe fn create<T>(out: *mut *mut T, make: impl FnOnce() -> Result<T>) -> SightpathStatus {
    guarded(|| {
        if out.is_null() {
            return Err(null("out"));
        }
        unsafe { out.write(ptr::null_mut()) };
        let made = Box::into_raw(Box::new(make()?));
        unsafe { out.write(made) };
        Ok(())
    })
}

pub unsafe fn free<T>(handle: *mut T) {
    guarded(|| {
        drop((!handle.is_null()).then(|| unsafe { Box::from_raw(handle) }));
        Ok(())
    });
}

unsafe fn stated_size<T: Growing>(from: *const T) -> Result<usize> {
    match unsafe { *borrowed(from.cast::<usize>(), T::NAME)? } {
        size if (T::FIRST_SIZE..=MAX_SIZE).contains(&size) && size.is_multiple_of(align_of::<T>()) => Ok(size),
        size => Err(Error::invalid(format!("a {0} has the size {size}; set its `size` to sizeof({0})", T::NAME))),
    }
}

/// Fields that the caller's version lacks are zero. Those that this version lacks must be.
pub unsafe fn read<T: Growing>(from: *const T) -> Result<T> {
    let size = unsafe { stated_size(from)? };
    let known = size.min(size_of::<T>());
    if unsafe { slice::from_raw_parts(from.cast::<u8>().add(known), size - known) }.iter().any(|&byte| byte != 0) {
        return Err(Error::invalid(format!("a {} has fields set that this library lacks; update it", T::NAME)));
    }
    unsafe {
        let mut value: T = std::mem::zeroed();
        ptr::copy_nonoverlapping(from.cast::<u8>(), (&raw mut value).cast(), known);
        Ok(value)
    }
}

/// The first one's size is the array's stride.
pub unsafe fn read_all<T: Growing>(from: *const T, count: usize, most: usize) -> Result<Vec<T>> {
    if count > most {
        return Err(Error::too_large(format!("{count} of {} are over the limit of {most}; pass fewer", T::NAME)));
    }
    (0..count).map(|index| unsafe { read(from.byte_add(index * stated_size(from)?)) }).collect()
}

/// A place for a result, which is checked before any work is done. Its `size` is left as it is, and fields that this
/// version lacks are zeroed.
pub unsafe fn writer<T: Growing>(to: *mut T) -> Result<impl FnOnce(T)> {
    let (first, size) = (size_of::<usize>(), unsafe { stated_size(to)? });
    let known = size.min(size_of::<T>());
    Ok(move |value: T| unsafe {
        ptr::copy_nonoverlapping((&raw const value).cast::<u8>().add(first), to.cast::<u8>().add(first), known - first);
        to.cast::<u8>().add(known).write_bytes(0, size - known);
    })
}

/// Three floats at each stride, aligned or not.
pub unsafe fn strided(data: *const f32, count: usize, stride: usize) -> Result<impl Iterator<Item = [f32; 3]>> {
    if count > 0 && data.is_null() {
        return Err(null("data"));
    } else if stride < size_of::<[f32; 3]>()
        || count.checked_mul(stride).is_none_or(|bytes| bytes > isize::MAX as usize)
    {
        return Err(Error::invalid(format!(
            "the stride is {stride}; give the bytes from one point to the next, 12 or more"
        )));
    }
    Ok((0..count).map(move |index| unsafe { data.byte_add(index * stride).cast::<[f32; 3]>().read_unaligned() }))
}
