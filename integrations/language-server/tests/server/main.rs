//! The server as a child process, over its standard streams.

mod bad_messages;
mod client;
mod edits;
