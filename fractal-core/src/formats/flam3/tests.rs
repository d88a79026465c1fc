use super::resembles;

#[test]
fn only_its_own_kind_resembles_it() {
    for text in ["<?xml?>\n<flames><flame name='", "<jwf-flame>", "Try <flame><xform weight='1'/>"]
    {
        assert!(resembles(text), "{text}");
    }
    for text in ["", "<svg><g/></svg>", "A < B > C -> D", "Each <flame> has an <xform>."] {
        assert!(!resembles(text), "{text}");
    }
}
