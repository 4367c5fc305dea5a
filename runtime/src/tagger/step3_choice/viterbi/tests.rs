use super::*;

fn noise(seed: u32) -> f32 {
    let mixed = (seed.wrapping_mul(0x9e37_79b9) >> 7).wrapping_mul(0x85eb_ca6b);
    (mixed >> 16) as f32 / -16384.0
}

fn transition(a: u16, b: u16, c: u16) -> f32 {
    noise(u32::from(a) << 20 | u32::from(b) << 10 | u32::from(c))
}

fn score(lattice: &Lattice, path: &[usize]) -> f32 {
    let at = |token: usize| lattice.candidates(token)[*path.get(token).unwrap_or(&0)];
    let step = |t: usize| transition(at(t.wrapping_sub(2)).0, at(t.wrapping_sub(1)).0, at(t).0);
    (0..=path.len()).map(|t| step(t) + at(t).1).sum()
}

#[test]
fn agrees_with_trying_every_path() {
    let mut viterbi = Viterbi::default();
    for (length, shape) in (0..=6).flat_map(|n| (0..3u32.pow(n)).map(move |s| (n, s))) {
        let mut lattice = Lattice::default();
        let mut paths = vec![vec![]];
        for token in 0..length {
            let width = 1 + shape / 3u32.pow(token) % 3;
            for k in 0..width {
                lattice.push(
                    (1 + 3 * token + k) as u16,
                    noise(shape * 64 + token * 4 + k),
                );
            }
            lattice.end_token();
            let longer = |p: &Vec<usize>, k| [&p[..], &[k as usize]].concat();
            paths = paths
                .iter()
                .flat_map(|p| (0..width).map(|k| longer(p, k)))
                .collect();
        }
        let best = paths
            .iter()
            .map(|p| score(&lattice, p))
            .fold(f32::MIN, f32::max);
        assert!(score(&lattice, viterbi.best_path(&lattice, transition)) > best - 1e-4);

        let weight = |path: &Vec<usize>| (score(&lattice, path) - best).exp();
        let total: f32 = paths.iter().map(weight).sum();
        let posteriors = viterbi.posteriors(&lattice, transition);
        for token in 0..lattice.len() {
            for (k, found) in posteriors[lattice.range(token)].iter().enumerate() {
                let through: f32 = paths.iter().filter(|p| p[token] == k).map(weight).sum();
                assert!((through / total - found).abs() < 1e-4);
            }
        }
    }
}

#[test]
fn unambiguous_tokens_cost_no_transition() {
    let mut lattice = Lattice::default();
    for symbol in 1..9 {
        lattice.push(symbol, 0.0);
        lattice.end_token();
    }
    let mut viterbi = Viterbi::default();
    assert_eq!(
        viterbi.best_path(&lattice, |_, _, _| unreachable!()),
        [0; 8]
    );
}
