use lexgen::Lexgen;

#[derive(Lexgen)]
#[lexgen(subpattern s0 = "abcdefgh")]
#[lexgen(subpattern s1 = "(?&s0)(?&s0)", subpattern s2 = "(?&s1)(?&s1)")]
#[lexgen(subpattern s3 = "(?&s2)(?&s2)", subpattern s4 = "(?&s3)(?&s3)")]
#[lexgen(subpattern s5 = "(?&s4)(?&s4)", subpattern s6 = "(?&s5)(?&s5)")]
#[lexgen(subpattern s7 = "(?&s6)(?&s6)", subpattern s8 = "(?&s7)(?&s7)")]
#[lexgen(subpattern s9 = "(?&s8)(?&s8)", subpattern s10 = "(?&s9)(?&s9)")]
#[lexgen(subpattern s11 = "(?&s10)(?&s10)", subpattern s12 = "(?&s11)(?&s11)")]
#[lexgen(subpattern s13 = "(?&s12)(?&s12)", subpattern s14 = "(?&s13)(?&s13)")]
#[lexgen(subpattern s15 = "(?&s14)(?&s14)", subpattern s16 = "(?&s15)(?&s15)")]
#[lexgen(subpattern s17 = "(?&s16)(?&s16)", subpattern s18 = "(?&s17)(?&s17)")]
#[lexgen(subpattern s19 = "(?&s18)(?&s18)", subpattern s20 = "(?&s19)(?&s19)")]
#[lexgen(subpattern s21 = "(?&s20)(?&s20)", subpattern s22 = "(?&s21)(?&s21)")]
#[lexgen(subpattern s23 = "(?&s22)(?&s22)", subpattern s24 = "(?&s23)(?&s23)")]
#[lexgen(subpattern s25 = "(?&s24)(?&s24)", subpattern s26 = "(?&s25)(?&s25)")]
#[lexgen(subpattern s27 = "(?&s26)(?&s26)", subpattern s28 = "(?&s27)(?&s27)")]
#[lexgen(subpattern s29 = "(?&s28)(?&s28)", subpattern s30 = "(?&s29)(?&s29)")]
#[lexgen(subpattern s31 = "(?&s30)(?&s30)", subpattern s32 = "(?&s31)(?&s31)")]
#[lexgen(subpattern s33 = "(?&s32)(?&s32)", subpattern s34 = "(?&s33)(?&s33)")]
#[lexgen(subpattern s35 = "(?&s34)(?&s34)", subpattern s36 = "(?&s35)(?&s35)")]
#[lexgen(subpattern s37 = "(?&s36)(?&s36)", subpattern s38 = "(?&s37)(?&s37)")]
#[lexgen(subpattern s39 = "(?&s38)(?&s38)", subpattern s40 = "(?&s39)(?&s39)")]
enum Token {
    #[regex("(?&s40)")]
    Doubled,
    #[regex("a{2000000}")]
    Counted,
    #[regex("b(((a?){1000}){1000}){1000}")]
    Padded,
}

fn main() {}
