use waypost_tests::model::{Tally, play_seed};

/// The kinds of answer that the model judges.
const KINDS: usize = 36;

fn play(seeds: std::ops::Range<u64>) {
    let (mut tally, count) = (Tally::new(), seeds.end - seeds.start);
    for seed in seeds {
        let played =
            std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| play_seed(seed, &mut tally)));
        assert!(played.is_ok(), "seed {seed} fails");
    }
    println!("{count} sequences, {} answers judged: {tally:#?}", tally.values().sum::<usize>());
    assert_eq!(tally.values().filter(|&&judged| judged as u64 > count / 50).count(), KINDS);
}

#[test]
fn every_answer_is_right_for_the_map_as_it_then_is() {
    play(0..1000);
}

/// `WAYPOST_SOAK` sets the number of sequences. CI runs a short one.
#[test]
#[ignore = "slow"]
fn soak() {
    let count: u64 = std::env::var("WAYPOST_SOAK").map_or(10_000, |count| count.parse().unwrap());
    play(1 << 32..(1 << 32) + count);
}
