//! The macro takes what people really write.
