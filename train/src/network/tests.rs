use vollform_runtime::tag::{Case, Gender, Label, Number, Stts, Tag, Upos};
use vollform_runtime::tagger::model::network::outputs::attributes;
use vollform_runtime::tagger::model::network::score_layer::{OutputRows, output_groups};
use vollform_runtime::tagger::model::network::{
    Activations, InstructionSet, Network, SCORE_UNIT, Version, WIDE_TYPE_SLOTS, Weights,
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
    let scored = |(tag, cue)| Scored {
        tag,
        attributes: attributes(tag),
        cues: [cue, 10 + cue / 2, 20, 30, 40],
    };
    tags.into_iter().zip(0..).map(scored).collect()
}

/// Token `n` has feature `n` alone.
fn batch(offered: &[Scored], split: usize) -> MiniBatch<'_> {
    let labels = [
        Label::of_tag(offered[1].tag),
        Label::of_classes([Stts::Nn]),
        Label::of_tag(offered[2].tag.with_upos(Upos::Verb)),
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

fn parameters(version: Version) -> Parameters {
    let mut random = fastrand::Rng::with_seed(1);
    let mut parameters = Parameters::random(TOKENS, &mut random);
    if version == Version::One {
        let wide = &mut parameters.layers[1].values;
        wide.fill_with(|| 0.2 * (random.f32() - 0.5));
    }
    parameters.version = version;
    parameters.priors.fill_with(|| random.f32());
    parameters.constrain();
    parameters
        .embeddings
        .as_flattened_mut()
        .iter_mut()
        .for_each(|value| *value *= 25.0);
    parameters
}

#[test]
fn gradients_match_differences_of_the_loss() {
    let (offered, start) = (offered(), parameters(Version::One));
    let batch = batch(&offered, 4);
    let mut pass = Pass::default();
    pass.run(&start, &batch, 0.5);
    let mut gradients = pass.gradients.to_vec();
    gradients.push(pass.input_gradient().as_flattened().to_vec());
    gradients.push(pass.prior_gradient.clone());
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
                    None if part == gradients.len() - 1 => &mut moved.priors,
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
        rows: &OutputRows::new(weights.scores),
        instructions,
    };
    let mut slots = [[[0; _]; WIDE_TYPE_SLOTS]; TOKENS];
    for (key, slots) in (0..).zip(&mut slots) {
        let mut sum = [0; _];
        network.embed(&[weights.locate(key)], &mut sum);
        network.type_slots(&[sum], slots);
    }
    let mut activations = Activations::default();
    let all = output_groups(weights.scores, u128::MAX);
    network.score(
        TOKENS,
        |at| &slots[at][..],
        |_| &all,
        || {},
        &mut activations,
    );
    activations.scores().as_flattened().as_flattened().to_vec()
}

#[test]
fn the_runtime_computes_what_was_trained() {
    compare_with_the_runtime(Version::One);
    compare_with_the_runtime(Version::Two);
}

fn compare_with_the_runtime(version: Version) {
    let (offered, mut parameters) = (offered(), parameters(version));
    parameters.layers[2]
        .values
        .iter_mut()
        .for_each(|value| *value *= 4.0);
    let mut pass = Pass::default();
    pass.run(&parameters, &batch(&offered, 0), 0.0);
    let keys: Vec<u32> = (0..TOKENS as u32).collect();
    let bytes = parameters.quantised(&keys, &[[0; 2]; _]);
    let weights = Weights::read(&bytes, version).unwrap();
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
    assert_eq!(again.quantised(&keys, &[[0; 2]; _]), bytes);
}

#[test]
fn every_instruction_set_agrees_even_on_extreme_weights() {
    for version in [Version::One, Version::Two] {
        let (mut parameters, mut random) = (parameters(version), fastrand::Rng::with_seed(2));
        let keys: Vec<u32> = (0..TOKENS as u32).collect();
        for layer in &mut parameters.layers {
            let extreme = layer.values.iter_mut().filter(|_| random.u8(..) < 100);
            extreme.for_each(|value| *value *= 1000.0);
        }
        let is_sound = |bytes: &[u8]| Weights::read(bytes, version).unwrap().is_sound();
        assert_eq!(
            is_sound(&parameters.quantised(&keys, &[[0; 2]; _])),
            version == Version::One
        );
        parameters.constrain();
        let bytes = parameters.quantised(&keys, &[[0; 2]; _]);
        assert!(is_sound(&bytes));
        let weights = Weights::read(&bytes, version).unwrap();
        let mut results = InstructionSet::available().map(|set| integer_scores(weights, set));
        let plain = results.next().unwrap();
        assert!(results.all(|result| result == plain));
    }
}
