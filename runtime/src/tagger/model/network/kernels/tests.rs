//! Every instruction set of this processor must give the bytes of the plain code.

use super::Kernels;
use super::plain::Plain;
use crate::tagger::model::network::InstructionSet;
use crate::tagger::model::network::instructions::dispatch;
use crate::tagger::model::network::layer::{Layer, RUN_LIMIT};
use crate::tagger::model::network::outputs::{
    AttributeBlock, BLOCK, CELLS, CLASSES, DETAILS, MAX_CANDIDATES, score,
};
use crate::tagger::model::network::score_layer::{OutputRows, output_groups};
use crate::tagger::model::network::shape::{HALF, Hidden, TOKEN_INPUTS, WIDTH};

#[test]
#[cfg(target_arch = "aarch64")]
fn an_arm_processor_has_neon() {
    assert!(InstructionSet::available().any(|set| set.name() == "NEON"));
}

#[test]
#[cfg(target_arch = "x86_64")]
#[ignore = "`.ci/avx512` runs it, to show that its emulated processor tests those kernels"]
fn this_processor_has_avx_512() {
    assert!(InstructionSet::available().any(|set| set.name() == "AVX-512"));
}

#[test]
fn a_layer_gives_the_same_slots() {
    let mut random = fastrand::Rng::with_seed(1);
    for tokens in 1..=9 {
        // The last layers have the largest weights that short runs allow, on the largest inputs.
        let (has_short_runs, is_extreme) = (tokens > 3, tokens > 7);
        let limit = (RUN_LIMIT / (WIDTH / 2) as i32) as i8;
        let weights = [[0; WIDTH]; 2 * WIDTH].map(|row| {
            let sign = if random.bool() { 1 } else { -1 };
            row.map(|_| match (has_short_runs, is_extreme) {
                (false, _) => random.i8(..) >> random.u8(..8),
                (true, false) => random.i8(-limit..=limit),
                (true, true) => sign * limit,
            })
        });
        let read = if tokens % 3 == 2 {
            TOKEN_INPUTS
        } else {
            0..WIDTH
        };
        let bias = |output: usize| {
            -100 * weights[output].map(i32::from)[read.clone()]
                .iter()
                .sum::<i32>()
        };
        let mut bytes = Vec::new();
        Layer::<2>::write(
            read.clone(),
            bias,
            |input, output| weights[output][input],
            &mut bytes,
        );
        let layer = Layer::<2>::read(&mut &bytes[..], read.clone(), has_short_runs).unwrap();
        assert!(layer.is_sound());
        let least = if is_extreme { 120 } else { 0 };
        let input = |_| [0; WIDTH].map(|_| random.u8(least..128));
        let inputs: Vec<Hidden> = (0..tokens).map(input).collect();
        let mut wanted = vec![[[0; WIDTH]; 2]; tokens];
        Plain.layer(layer, &inputs, &mut wanted);
        for set in InstructionSet::available() {
            let mut found = vec![[[0; WIDTH]; 2]; tokens];
            dispatch!(set, |kernels| { kernels.layer(layer, &inputs, &mut found) });
            assert_eq!(found, wanted, "{}", set.name());
            let (rows, groups) = (OutputRows::new(layer), output_groups(layer, u128::MAX << 3));
            for group in groups.iter().filter(|_| has_short_runs) {
                let mut found = [0; _];
                dispatch!(set, |kernels| {
                    found = kernels.outputs(&rows, group, &inputs[0])
                });
                let wanted = group
                    .outputs
                    .map(|at| wanted[0].as_flattened()[usize::from(at)]);
                assert_eq!(found, wanted, "{}", set.name());
            }
        }
    }
}

#[test]
fn a_state_takes_the_same_steps_and_mixes_alike() {
    let (mut random, mut state) = (fastrand::Rng::with_seed(2), [0; HALF]);
    for _ in 0..2000 {
        let mut byte = |_| [random.i8(..), i8::MIN, i8::MAX][random.usize(..3)];
        let [gate, value] = [[0; HALF]; 2].map(|half| half.map(&mut byte));
        let wanted = Plain.update(state, &gate, &value);
        for set in InstructionSet::available() {
            let mut found = state;
            dispatch!(set, |kernels| {
                found = kernels.update(found, &gate, &value)
            });
            assert_eq!(found, wanted, "{}", set.name());
            let (states, slots, mut found) = ([state, wanted], [&gate, &value], [0; HALF]);
            dispatch!(set, |kernels| { found = kernels.mixed(&states, &slots) });
            assert_eq!(found, Plain.mixed(&states, &slots), "{}", set.name());
        }
        state = wanted;
    }
}

#[test]
fn the_contenders_are_those_within_the_beam() {
    const BEAM: i16 = 100;
    let mut random = fastrand::Rng::with_seed(3);
    for len in (1..=MAX_CANDIDATES).cycle().take(1000) {
        let scores = [[0; WIDTH]; 2].map(|slot| slot.map(|_| random.i8(..)));
        let mut candidate = |_| {
            let attributes = [CLASSES, CELLS, DETAILS].map(|range| random.usize(range) as u8);
            (attributes, random.i8(..))
        };
        let candidates: Vec<_> = (0..len).map(&mut candidate).collect();
        let totals = candidates
            .iter()
            .map(|&(of, prior)| score(&scores, of) + i16::from(prior));
        let least = totals.clone().max().unwrap() - BEAM;
        let wanted = totals.rfold(0, |bits, total| bits << 1 | u128::from(total >= least));
        let blocks = candidates
            .chunks(BLOCK)
            .map(|block| AttributeBlock::new(block, |&c| c));
        let blocks: Vec<_> = blocks.collect();
        for set in InstructionSet::available() {
            let mut found = 0;
            dispatch!(set, |kernels| {
                found |= kernels.contenders(&scores, &blocks, len, BEAM)
            });
            assert_eq!(found, wanted, "{}", set.name());
        }
    }
}
