//! Undoes gzip, Zstandard, xz and bzip2. The first bytes of a file say which it is, if any.

use std::io::{self, BufRead, BufReader, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use bzip2::bufread::BzDecoder;
use flate2::bufread::GzDecoder;

pub type ByteSource<'a> = Box<dyn Read + Send + 'a>;

/// Data is refused once it has grown past `FREE_BYTES` and to more than `MAX_RATIO` times its packed
/// size. Text comes nowhere near that ratio, and gzip can reach no more than about twice as much.
const MAX_RATIO: u64 = 500;
const FREE_BYTES: u64 = 32 << 20;

/// The largest window that a decoder may keep is 2³¹ bytes, which is that of `zstd --long=31`.
const WINDOW_LOG: u32 = 31;

/// How many packed bytes are read at a time.
const BUFFER: usize = 32 << 10;

/// A way in which an input is packed.
#[derive(Clone, Copy)]
pub enum Packing {
    Gzip,
    Zstd,
    Xz,
    Bzip2,
}

impl Packing {
    pub fn of_head(head: &[u8]) -> Option<Self> {
        match head {
            [0x1f, 0x8b, ..] => Some(Self::Gzip),
            // `pzstd` begins with a frame to skip.
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => Some(Self::Zstd),
            [0xfd, b'7', b'z', b'X', b'Z', ..] => Some(Self::Xz),
            // The mark of a block follows, or in an empty file that of the end.
            [b'B', b'Z', b'h', b'1'..=b'9', 0x31, 0x41, ..]
            | [b'B', b'Z', b'h', b'1'..=b'9', 0x17, 0x72, ..] => Some(Self::Bzip2),
            _ => None,
        }
    }

    /// The bytes that `packed` stands for.
    pub fn unpack<'a>(self, packed: impl Read + Send + 'a) -> io::Result<ByteSource<'a>> {
        let packed_bytes = Arc::new(AtomicU64::new(0));
        let packed = BufReader::with_capacity(BUFFER, Counted(packed, packed_bytes.clone()));
        let (decoder, name): (ByteSource<'a>, _) = match self {
            Self::Gzip => {
                let members = Members::new(packed, GzDecoder::new, GzDecoder::into_inner);
                (Box::new(members), "gzip")
            }
            Self::Bzip2 => {
                let members = Members::new(packed, BzDecoder::new, BzDecoder::into_inner);
                (Box::new(members), "bzip2")
            }
            Self::Zstd => {
                let mut decoder = zstd::Decoder::with_buffer(packed)?;
                decoder.window_log_max(WINDOW_LOG)?;
                (Box::new(decoder), "Zstandard")
            }
            Self::Xz => {
                let kibibytes = 1 << (WINDOW_LOG - 10);
                let decoder = lzma_rust2::XzReader::new_mem_limit(packed, true, kibibytes);
                (Box::new(decoder), "xz")
            }
        };
        Ok(Box::new(Unpacked {
            decoder,
            name,
            packed_bytes,
            bytes: 0,
        }))
    }
}

/// Adds the number of bytes read to a counter.
pub struct Counted<R, C>(pub R, pub C);

impl<R: Read, C: std::ops::Deref<Target = AtomicU64>> Read for Counted<R, C> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(buffer)?;
        self.1.fetch_add(count as u64, Ordering::Relaxed);
        Ok(count)
    }
}

/// Reads packed members that follow one another. Zeros may stand after each, since tapes and some
/// downloaders pad a file to a whole block.
struct Members<R, D> {
    current: Option<D>,
    open: fn(R) -> D,
    close: fn(D) -> R,
}

impl<R, D> Members<R, D> {
    fn new(packed: R, open: fn(R) -> D, close: fn(D) -> R) -> Self {
        let current = Some(open(packed));
        Self {
            current,
            open,
            close,
        }
    }
}

impl<R: BufRead, D: Read> Read for Members<R, D> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.current {
            let count = member.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            if let Some(mut rest) = self.current.take().map(self.close)
                && skip_zeros(&mut rest)?
            {
                self.current = Some((self.open)(rest));
            }
        }
        Ok(0)
    }
}

/// Passes over zeros, and tells whether anything follows them.
fn skip_zeros(bytes: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let next = bytes.fill_buf()?;
        match next.iter().take_while(|&&byte| byte == 0).count() {
            0 => return Ok(!next.is_empty()),
            zeros => bytes.consume(zeros),
        }
    }
}

/// Keeps to the limit, and says what is damaged, which the decoders' own messages do not.
struct Unpacked<'a> {
    decoder: ByteSource<'a>,
    name: &'static str,
    packed_bytes: Arc<AtomicU64>,
    bytes: u64,
}

impl Read for Unpacked<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let (name, result) = (self.name, self.decoder.read(buffer));
        let count = result.map_err(|error| match error.raw_os_error() {
            Some(_) => error,
            None => io::Error::other(format!("the {name} data is damaged or cut short ({error})")),
        })?;
        self.bytes += count as u64;
        if self.bytes > FREE_BYTES.max(MAX_RATIO * self.packed_bytes.load(Ordering::Relaxed)) {
            return Err(io::Error::other(format!(
                "the {name} data expands to more than {} MiB and {MAX_RATIO} times its size; if that is right, unpack it into a pipe",
                FREE_BYTES >> 20
            )));
        }
        Ok(count)
    }
}
