//! The built-in model, which is the file `artifacts/german.model`.

use vollform_runtime::tagger::Model;

use super::Aligned;

static MODEL: &Aligned<[u8]> = &Aligned(*include_bytes!("../../artifacts/german.model"));

/// The model that is part of the program.
pub fn load() -> Model {
    Model::from_static(&MODEL.0).expect("the built-in model is valid")
}
