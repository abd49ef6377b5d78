//! Which of the vehicle's sensors still send scans.

use crate::Sensor;

pub(super) struct Rig {
    /// As it was given.
    pub sensor: Sensor,
    /// Of each sensor: the time of its last scan, if there has been one, and whether it counts as working.
    last_scans: Vec<Option<f64>>,
    pub is_live: Vec<bool>,
    began: f64,
}

impl Rig {
    pub fn new(sensor: &Sensor) -> Self {
        let count = sensor.each().count();
        Self { sensor: sensor.clone(), last_scans: vec![None; count], is_live: vec![true; count], began: 0.0 }
    }

    pub fn begin_at(&mut self, time: f64) {
        self.began = time;
    }

    /// Returns the seconds since that sensor's last scan.
    pub fn note_scan(&mut self, sensor: usize, time: f64) -> Option<f64> {
        self.last_scans[sensor].replace(time).map(|last| time - last)
    }

    fn heard(&self, time: f64, timeout: f64) -> impl Iterator<Item = bool> {
        self.last_scans.iter().map(move |last| time - last.unwrap_or(self.began) <= timeout)
    }

    pub fn is_silent(&self, time: f64, timeout: f64) -> bool {
        !self.heard(time, timeout).any(|is_heard| is_heard)
    }

    /// The sensors to plan with, if those have changed. When all are silent the vehicle stops, and nothing changes.
    pub fn update(&mut self, time: f64, timeout: f64) -> Option<Sensor> {
        let heard = Vec::from_iter(self.heard(time, timeout));
        let mut live = self.sensor.each().zip(&heard).filter(|(_, is_heard)| **is_heard).map(|(one, _)| one);
        let main = live.next().filter(|_| heard != self.is_live)?;
        let sensor = Sensor { also: live.collect(), ..main };
        self.is_live = heard;
        Some(sensor)
    }
}
