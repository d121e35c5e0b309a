//! No VIPR file makes its reader panic, or its checker accept a false claim.
#![no_main]

use certopt::programs::Mip;
use certopt::programs::vipr::{self, Proof};
use certopt::registry::{self, Instance};

const WORDS: [&str; 16] =
    ["0", "1", "2", "3", "-1", "1/2", "G", "L", "E", "OBJ", "lin", "rnd", "asm", "sol", "inf", "-inf"];

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [mode, rest @ ..] = data else { return };
    let text = if mode & 1 == 0 { Some(String::from_utf8_lossy(rest).into_owned()) } else { forged(rest) };
    let Some(text) = text else { return };
    if let Ok(claim) = vipr::check(&text) {
        let model = Instance::new(Mip::new(vipr::read_model(&text).unwrap().0)).unwrap();
        let known = certopt_reference::brute_force(&model.to_json());
        assert!(known.as_ref().is_none_or(|known| known.bears_out(&claim)), "{known:?}\n{text}");
    }
});

/// A certificate of our own, which must be accepted, with a few words replaced.
fn forged(bytes: &[u8]) -> Option<String> {
    let (recipe, edits) = bytes.split_at(bytes.len().min(24));
    let instance = certopt_fuzz::instance(registry::find("mip").unwrap(), recipe, 4);
    let (program, mut file) = (instance.as_typed::<Mip>()?, Vec::new());
    let answer = certopt_fuzz::solve(&instance, Default::default())?;
    Proof::of_mip(program, answer.as_typed()?).ok()?.write(instance.names(), &mut file).unwrap();
    let text = String::from_utf8(file).unwrap();
    assert_eq!(vipr::check(&text).unwrap(), *answer.claim());

    let mut words: Vec<&str> = text.split_whitespace().collect();
    for edit in edits.chunks_exact(3).take(4) {
        let position = usize::from(u16::from_le_bytes([edit[0], edit[1]])) % words.len();
        words[position] =
            *WORDS.get(usize::from(edit[2])).unwrap_or(&words[usize::from(edit[2]) % words.len()]);
    }
    Some(words.join(" "))
}
