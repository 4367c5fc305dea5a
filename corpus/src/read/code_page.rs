//! The encodings with one byte for each character.
//!
//! `encoding_rs` has those of the web. Code page 850 is not among them, but German text from DOS is
//! in it, with 0x84 for *ä*.

use encoding_rs::Encoding;

/// The characters of the bytes from 0x80 on, in code page 850.
const CP850: &str = "\
ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐\
└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u{ad}±‗¾¶§÷¸°¨·¹³²■\u{a0}";

/// The characters that the bytes beyond ASCII stand for.
pub struct CodePage([char; 128]);

impl CodePage {
    pub fn cp850() -> Self {
        Self::of_characters(CP850)
    }

    pub fn of(encoding: &'static Encoding) -> Self {
        let bytes = Vec::from_iter(0x80..=0xff);
        Self::of_characters(&encoding.decode_without_bom_handling(&bytes).0)
    }

    fn of_characters(characters: &str) -> Self {
        let mut characters = characters.chars();
        Self([(); 128].map(|()| characters.next().unwrap_or(char::REPLACEMENT_CHARACTER)))
    }

    /// The character of a byte beyond ASCII.
    pub fn get(&self, byte: u8) -> char {
        self.0[usize::from(byte & 0x7f)]
    }
}
