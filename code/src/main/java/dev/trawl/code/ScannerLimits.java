package dev.trawl.code;

final class ScannerLimits {
    private ScannerLimits() {}

    static void check(Language language, SourceText source) throws NotParsed {}
}
