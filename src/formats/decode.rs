//! From bytes to text, for every reader: gzip, encodings and line ends.

use std::io::{self, Read};
use std::path::Path;

use certopt_check::Names;
use certopt_check::limits::MAX_INPUT_BYTES;
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use flate2::bufread::MultiGzDecoder;

use crate::Error;

/// The text of a file, or of standard input for `-`, with `\n` for every line end.
pub(crate) fn read_text(path: &Path) -> Result<String, Error> {
    let bytes = if path == Path::new("-") {
        read_limited(io::stdin().lock(), 0)
    } else {
        std::fs::File::open(path).and_then(|file| read_limited(&file, file.metadata()?.len()))
    };
    decode(bytes.map_err(|error| Error::Input(error.to_string()))?)
}

/// The text that `bytes` hold, with `\n` for every line end.
pub(crate) fn decode(mut bytes: Vec<u8>) -> Result<String, Error> {
    if bytes.starts_with(&[0x1f, 0x8b]) {
        bytes = gunzip(&bytes).map_err(|error| Error::Input(format!("cannot decompress: {error}")))?;
    }
    let mut text = to_unicode(bytes)?;
    if text.contains('\r') {
        // A CRLF file that was converted again has "\r\r\n".
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    }
    // DOS marks the end of a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\u{1a}').len());
    match text.find('\0') {
        Some(position) => Err(Error::at_line(
            1 + text[..position].matches('\n').count(),
            "a NUL byte: this is not a text file in UTF-8, UTF-16 or Windows-1252",
        )),
        None => Ok(text),
    }
}

fn too_long() -> io::Error {
    io::Error::other(format!("the input is longer than the limit of {MAX_INPUT_BYTES} bytes"))
}

fn read_limited(input: impl Read, expected_length: u64) -> io::Result<Vec<u8>> {
    if expected_length > MAX_INPUT_BYTES {
        return Err(too_long());
    }
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(expected_length as usize)?;
    let length = input.take(MAX_INPUT_BYTES + 1).read_to_end(&mut bytes)?;
    if length as u64 > MAX_INPUT_BYTES { Err(too_long()) } else { Ok(bytes) }
}

fn gunzip(packed: &[u8]) -> io::Result<Vec<u8>> {
    // Past this size the rest is only counted at first, so that a small file cannot fill the memory to be refused.
    const KEPT_UNCOUNTED: u64 = 1 << 27;
    let (mut decoder, mut bytes) = (MultiGzDecoder::new(packed), Vec::new());
    if (decoder.by_ref().take(KEPT_UNCOUNTED).read_to_end(&mut bytes)? as u64) < KEPT_UNCOUNTED {
        return Ok(bytes);
    }
    drop(bytes);
    let length = KEPT_UNCOUNTED + io::copy(&mut decoder.take(MAX_INPUT_BYTES), &mut io::sink())?;
    read_limited(MultiGzDecoder::new(packed), length)
}

fn to_unicode(bytes: Vec<u8>) -> Result<String, Error> {
    // Without a byte-order mark, UTF-16 shows by the zero half of its first character.
    let marked = Encoding::for_bom(&bytes).or(match bytes[..] {
        [1..=255, 0, ..] => Some((UTF_16LE, 0)),
        [0, 1..=255, ..] => Some((UTF_16BE, 0)),
        _ => None,
    });
    if let Some((encoding, mark_length)) = marked {
        let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark_length..]);
        let text = text.ok_or_else(|| {
            Error::Input(format!("the file starts as {} but does not go on as such", encoding.name()))
        })?;
        return Ok(text.trim_start_matches('\u{feff}').to_owned());
    }
    String::from_utf8(bytes).or_else(|error| {
        let bytes = error.as_bytes();
        // Windows-1252 forms UTF-8 characters only by rare chance, so many of them mean a damaged or mixed file.
        let wide =
            bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|letter| !letter.is_ascii());
        if wide.count() >= bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count() {
            let line =
                1 + bytes[..error.utf8_error().valid_up_to()].iter().filter(|&&byte| byte == b'\n').count();
            return Err(Error::at_line(
                line,
                "a byte here is not UTF-8, although others are; save the file as UTF-8",
            ));
        }
        Ok(WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned())
    })
}

/// A warning if some name looks like text of another code page that was read as Windows-1252.
pub(crate) fn doubt_about(names: &Names) -> Option<String> {
    let Names::Listed(names) = names else { return None };
    let is_garbled = |name: &&String| {
        name.split(|letter: char| letter.is_ascii())
            .any(|run| run.chars().count() >= 4 && !WINDOWS_1252.encode(run).2)
    };
    let name = names.iter().filter(|name| !name.is_ascii()).find(is_garbled)?;
    Some(format!("if the name {} is garbled, save the file as UTF-8", crate::words::quoted(name)))
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    const TEXT: &str = "c Zürich €\np max 2 0\n";

    fn gzip(bytes: &[u8]) -> Vec<u8> {
        let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        encoder.write_all(bytes).unwrap();
        encoder.finish().unwrap()
    }

    #[test]
    fn every_way_to_save_a_text_gives_the_same_text() {
        let marked = format!("\u{feff}{TEXT}");
        for bytes in [
            TEXT.into(),
            marked.clone().into(),
            TEXT.replace('\n', "\r\n").into(),
            TEXT.replace('\n', "\r").into(),
            format!("{TEXT}\u{1a}").into(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            TEXT.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            TEXT.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            WINDOWS_1252.encode(TEXT).0.into_owned(),
            gzip(marked.as_bytes()),
            [gzip(&TEXT.as_bytes()[..5]), gzip(&TEXT.as_bytes()[5..])].concat(),
        ] {
            assert_eq!(decode(bytes).unwrap(), TEXT);
        }
    }

    #[test]
    fn names_from_another_code_page_get_a_warning() {
        let doubt = |bytes: &[u8]| doubt_about(&vec![decode(bytes.to_vec()).unwrap()].into());
        assert!(doubt(&encoding_rs::WINDOWS_1251.encode("Москва").0).is_some());
        assert_eq!((doubt("Москва".as_bytes()), doubt(b"Z\xfcrich")), (None, None));
    }

    #[test]
    fn damaged_and_binary_input_is_refused() {
        let error = |bytes: &[u8]| decode(bytes.to_vec()).unwrap_err().to_string();
        assert!(error(&gzip(TEXT.as_bytes())[..20]).contains("cannot decompress"));
        assert!(error(b"\xef\xbb\xbfZ\xfcrich").contains("starts as UTF-8"));
        assert!(error(b"ab\ncd\0").contains("line 2: a NUL byte"));
        assert!(
            error(&[TEXT.as_bytes(), b"Z\xfcrich"].concat()).contains("line 3: a byte here is not UTF-8")
        );
        assert!(read_limited(io::empty(), MAX_INPUT_BYTES + 1).is_err());
    }
}
