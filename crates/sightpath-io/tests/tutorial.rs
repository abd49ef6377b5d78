//! The tutorial's code is the example's, and does what the page says.

include!("../../../examples/tutorial.rs");

#[test]
fn the_page_shows_the_whole_example() {
    let blocks = include_str!("../../../docs/tutorial.md").split("```rust\n").skip(1);
    let code = Vec::from_iter(blocks.filter_map(|block| block.split("```").next())).join("\n");
    assert_eq!(code, include_str!("../../../examples/tutorial.rs"));
}

#[test]
fn its_flight_arrives() {
    main().unwrap();
}
