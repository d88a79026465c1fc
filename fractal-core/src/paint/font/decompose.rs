//! The characters that are drawn as others: accented letters, look-alikes, ligatures and small forms.

use alloc::vec::Vec;

/// Each combining mark, the characters that have it, and those characters without it. Fixed by
/// Unicode's decompositions, but for the accents that stand alone, which are marks on a space.
#[rustfmt::skip]
const ACCENTED: &[(char, &str, &str)] = &[
    ('\u{300}', "ÀÈÌÒÙàèìòù", "AEIOUaeiou"),
    ('\u{301}', "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹźΆΈΉΊΌΎΏΐάέήίΰόύώ´΄΅", "AEIOUYaeiouyCcLlNnRrSsZzΑΕΗΙΟΥΩϊαεηιϋουω  ¨"),
    ('\u{302}', "ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷˆ", "AEIOUaeiouCcGgHhJjSsWwYy "),
    ('\u{303}', "ÃÑÕãñõĨĩŨũ˜", "ANOanoIiUu "),
    ('\u{304}', "ĀāĒēĪīŌōŪū¯", "AaEeIiOoUu "),
    ('\u{306}', "ĂăĔĕĞğĬĭŎŏŬŭ˘", "AaEeGgIiOoUu "),
    ('\u{307}', "ĊċĖėĠġİŻż˙", "CcEeGgIZz "),
    ('\u{308}', "ÄËÏÖÜäëïöüÿŸΪΫϊϋ¨", "AEIOUaeiouyYΙΥιυ "),
    ('\u{30a}', "ÅåŮů˚", "AaUu "),
    ('\u{30b}', "ŐőŰű˝", "OoUu "),
    ('\u{30c}', "ČčĎďĚěĽľŇňŘřŠšŤťŽžˇ", "CcDdEeLlNnRrSsTtZz "),
    ('\u{326}', "ȘșȚț", "SsTt"),
    ('\u{327}', "ÇçĢģĶķĻļŅņŖŗŞşŢţ¸", "CcGgKkLlNnRrSsTt "),
    ('\u{328}', "ĄąĘęĮįŲų˛", "AaEeIiUu "),
];

/// Characters that share a glyph, and the characters whose glyphs they take.
const LOOK_ALIKES: &[(&str, &str)] = &[
    ("κμο", "ĸµo"),
    // The Greek question mark and raised point; the signs for ohm, kelvin and ångström.
    ("\u{37e}\u{387}\u{2126}\u{212a}\u{212b}", ";·ΩKÅ"),
    ("\u{a0}\u{2009}\u{202f}\u{2010}\u{2011}", "   --"),
    ("Đ’‚–∆∑∏⋅∼∅ℏ", "Ð',−ΔΣΠ·~Øħ"),
];

/// The Greek capitals that have Latin glyphs. They are not decomposed, since their accents differ.
pub(super) const GREEK_CAPITALS: (&str, &str) = ("ΑΒΕΖΗΙΚΜΝΟΡΤΥΧ", "ABEZHIKMNOPTYX");

/// Characters that are written as several, or as none. The last three are the soft hyphen, the
/// zero-width space and the byte order mark.
#[rustfmt::skip]
const SPELLED_OUT: &[(char, &str)] = &[
    ('Ĳ', "IJ"), ('ĳ', "ij"), ('ŉ', "'n"), ('ﬁ', "fi"), ('ﬂ', "fl"), ('™', "ᵀᴹ"),
    ('\u{ad}', ""), ('\u{200b}', ""), ('\u{feff}', ""),
];

/// The small raised characters, and their forms at full size.
pub(super) const SUPERSCRIPTS: (&str, &str) = ("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺⁼⁽⁾ⁱⁿªºᵀᴹ", "0123456789-+=()inaoTM");
/// The small lowered characters, and their forms at full size.
pub(super) const SUBSCRIPTS: (&str, &str) = ("₀₁₂₃₄₅₆₇₈₉₋₊₌₍₎ᵢⱼₖₙₓ", "0123456789-+=()ijknx");

/// Adds the base characters and the combining marks that a character is drawn as.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn decompose(character: char, parts: &mut Vec<char>) {
    if character.is_ascii() {
        return parts.push(character);
    }
    for &(mark, accented, plain) in ACCENTED {
        if let Some(base) = translate(character, (accented, plain)) {
            decompose(base, parts);
            return parts.push(mark);
        }
    }
    for &table in LOOK_ALIKES {
        if let Some(twin) = translate(character, table) {
            return decompose(twin, parts);
        }
    }
    for &(known, spelling) in SPELLED_OUT {
        if known == character {
            return spelling.chars().for_each(|part| parts.push(part));
        }
    }
    parts.push(character);
}

/// Returns the character of `to` whose position is that of `character` in `from`.
pub(super) fn translate(character: char, (from, to): (&str, &str)) -> Option<char> {
    let mut twins = to.chars();
    for known in from.chars() {
        let twin = twins.next();
        if known == character {
            return twin;
        }
    }
    None
}
