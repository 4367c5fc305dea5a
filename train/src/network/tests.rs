use vollform_runtime::tag::{Case, Gender, Label, Number, Stts, Tag, Upos};
use vollform_runtime::tagger::model::network::outputs::attributes;
use vollform_runtime::tagger::model::network::{
    Activations, InstructionSet, Network, SCORE_UNIT, Weights,
};

use super::loss::Scored;
use super::parameters::Parameters;
use super::pass::{MiniBatch, Pass, ShownToken};

const TOKENS: usize = 11;

fn offered() -> Vec<Scored> {
    let noun = Tag::new(Stts::Nn)
        .with_number(Number::Sing)
        .with_gender(Gender::Fem);
    let tags = [
        noun.with_case(Case::Nom),
        noun.with_case(Case::Acc),
        Tag::new(Stts::Vainf),
    ];
    tags.map(|tag| (tag, attributes(tag))).into()
}

/// Token `n` has feature `n` alone.
fn batch(offered: &[Scored], split: usize) -> MiniBatch<'_> {
    let labels = [
        Label::of_tag(offered[1].0),
        Label::of_classes([Stts::Nn]),
        Label::of_tag(offered[2].0.with_upos(Upos::Verb)),
    ];
    MiniBatch {
        sentences: vec![0..split, split..TOKENS],
        tokens: (0..TOKENS)
            .map(|at| ShownToken {
                rows: at..at + 1,
                offered,
                label: labels[at % 3],
            })
            .collect(),
        rows: (0..TOKENS as u32).collect(),
    }
}

fn parameters() -> Parameters {
    let mut parameters = Parameters::random(TOKENS, &mut fastrand::Rng::with_seed(1));
    parameters
        .embeddings
        .as_flattened_mut()
        .iter_mut()
        .for_each(|value| *value *= 25.0);
    parameters
}

#[test]
fn gradients_match_differences_of_the_loss() {
    let (offered, start) = (offered(), parameters());
    let batch = batch(&offered, 4);
    let mut pass = Pass::default();
    pass.run(&start, &batch, 0.5);
    let mut gradients = pass.gradients.to_vec();
    gradients.push(pass.input_gradient().as_flattened().to_vec());
    // Each stretch of 64 outputs is checked alone, so that a large one cannot hide a wrong one.
    for (part, gradient) in gradients.iter().enumerate() {
        let outputs = start.layers.get(part).map_or(1, |layer| layer.outputs);
        for slot in 0..outputs.div_ceil(64) {
            let within =
                |(index, &g): (usize, &f32)| if index % outputs / 64 == slot { g } else { 0.0 };
            let direction: Vec<f32> = gradient.iter().enumerate().map(within).collect();
            let norm = direction.iter().map(|g| g * g).sum::<f32>().sqrt();
            let mut loss_after = |distance: f32| {
                let mut moved = start.clone();
                let values = match moved.layers.get_mut(part) {
                    Some(layer) => &mut layer.values[..],
                    None => moved.embeddings.as_flattened_mut(),
                };
                values
                    .iter_mut()
                    .zip(&direction)
                    .for_each(|(v, g)| *v += distance * g / norm);
                let (choice, guide) = pass.run(&moved, &batch, 0.5);
                choice + guide
            };
            let slope = (loss_after(0.002) - loss_after(-0.002)) / 0.004;
            assert!(
                (slope / norm - 1.0).abs() < 0.05,
                "part {part}, slot {slot}: {slope} is not {norm}"
            );
        }
    }
}

fn integer_scores(weights: Weights<'_>, instructions: InstructionSet) -> Vec<i8> {
    let network = Network {
        weights,
        instructions,
    };
    let mut slots = [[[0; _]; _]; TOKENS];
    for (key, slots) in (0..).zip(&mut slots) {
        let mut sum = [0; _];
        network.embed(&[weights.locate(key)], &mut sum);
        network.type_slots(&[sum], std::slice::from_mut(slots));
    }
    let mut activations = Activations::default();
    network.score(TOKENS, |at| &slots[at], &mut activations);
    activations.scores().as_flattened().as_flattened().to_vec()
}

#[test]
fn the_runtime_computes_what_was_trained() {
    let (offered, mut parameters) = (offered(), parameters());
    parameters.layers[2]
        .values
        .iter_mut()
        .for_each(|value| *value *= 4.0);
    let mut pass = Pass::default();
    pass.run(&parameters, &batch(&offered, 0), 0.0);
    let keys: Vec<u32> = (0..TOKENS as u32).collect();
    let bytes = parameters.quantised(&keys);
    let weights = Weights::read(&bytes).unwrap();
    assert!(pass.scores().iter().any(|score| score.abs() > 4.0));
    for instructions in InstructionSet::available() {
        for (&exact, found) in pass
            .scores()
            .iter()
            .zip(integer_scores(weights, instructions))
        {
            assert!(
                (exact - f32::from(found) / SCORE_UNIT).abs() < 0.6,
                "{exact} is not {found}/8"
            );
        }
    }
    let again = Parameters::dequantised(weights, &keys, &mut fastrand::Rng::with_seed(1));
    assert_eq!(again.quantised(&keys), bytes);
}

#[test]
fn every_instruction_set_agrees_even_on_extreme_weights() {
    let mut bytes = parameters().quantised(&(0..TOKENS as u32).collect::<Vec<_>>());
    let mut random = fastrand::Rng::with_seed(2);
    for byte in &mut bytes[..60_000] {
        if *byte != 0 && random.u8(..) < 40 {
            *byte = [127, 128][random.usize(..2)];
        }
    }
    let weights = Weights::read(&bytes).unwrap();
    let mut results = InstructionSet::available().map(|set| integer_scores(weights, set));
    let plain = results.next().unwrap();
    assert!(results.all(|result| result == plain));
}
