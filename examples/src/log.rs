//! Web-server logs in the combined format, one typed token for each line.

use std::net::IpAddr;

use lexgen::Lexgen;

#[derive(Lexgen, Clone, Debug, PartialEq)]
#[lexgen(deny(deferred))]
#[lexgen(skip r"\s+")]
#[lexgen(subpattern word = r"[^ \r\n]+", subpattern quoted = r#"(?:[^"\\\r\n]|\\.)*"#)]
pub enum Line<'s> {
    #[regex(
        r#"(?x) (?<client>[0-9a-fA-F.:]+) \  (?&word) \  (?<user>(?&word)) \  \[ (?<time>[^\]\r\n]+) \] \x20
           " (?<method>[A-Z]+) \  (?<path>(?&word)) \  HTTP/(?<version>[0-9.]+) " \x20
           (?<status>[0-9]{3}) \  (?: (?<size>[0-9]+) | - )
           (?: \  " (?<referrer>(?&quoted)) " \  " (?<agent>(?&quoted)) " )?"#
    )]
    Request {
        client: IpAddr,
        user: &'s str,
        time: &'s str,
        method: &'s str,
        path: &'s str,
        version: &'s str,
        status: u16,
        size: Option<u64>,
        referrer: Option<&'s str>,
        agent: Option<&'s str>,
    },
    /// Any other line, whole. It leaves a byte-order mark to be skipped.
    #[regex(r"[^\s\u{FEFF}](?:[^\r\n]*\S)?")]
    Unrecognised(&'s str),
}
