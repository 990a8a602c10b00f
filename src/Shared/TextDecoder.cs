using System.Text;

namespace PromptGen.Shared;

internal enum Decoding
{
    Text,
    Binary,
    LegacyEncoding,
    UnmarkedUtf16,
}

/// <summary>Reads UTF-8, and UTF-16 or UTF-32 with a byte-order mark. It never guesses at anything else.</summary>
internal static class TextDecoder
{
    private static readonly Encoding Utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    /// <summary>The text, or why there is none. For a legacy encoding, the line (from zero) of the first bad byte.</summary>
    public static (Decoding Result, string Text, int Line) Decode(byte[] bytes)
    {
        var (encoding, mark) = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => (new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true), 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: true, throwOnInvalidCharacters: true), 4),
            [0xFF, 0xFE, ..] => (new UnicodeEncoding(bigEndian: false, byteOrderMark: true, throwOnInvalidBytes: true), 2),
            [0xFE, 0xFF, ..] => (new UnicodeEncoding(bigEndian: true, byteOrderMark: true, throwOnInvalidBytes: true), 2),
            [0xEF, 0xBB, 0xBF, ..] => (Utf8, 3),
            _ => (Utf8, 0),
        };
        if (encoding == Utf8 && Array.IndexOf(bytes, (byte)0) >= 0)
        {
            return (LooksLikeUtf16(bytes) ? Decoding.UnmarkedUtf16 : Decoding.Binary, "", 0);
        }

        try
        {
            var text = encoding.GetString(bytes, mark, bytes.Length - mark);
            return text.Contains('\0') ? (Decoding.Binary, "", 0) : (Decoding.Text, text, 0);
        }
        catch (DecoderFallbackException e)
        {
            var isBinary = encoding == Utf8 && bytes.Any(b => b is < 7 or (> 13 and < 27));
            return (isBinary ? Decoding.Binary : Decoding.LegacyEncoding, "", bytes.Take(mark + e.Index).Count(b => b == '\n'));
        }
    }

    // Text that is mostly Latin has a zero in every second byte, and in none of the others.
    private static bool LooksLikeUtf16(byte[] bytes)
    {
        var zeros = new int[2];
        for (var i = 0; i < bytes.Length; i++)
        {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }

        return bytes.Length % 2 == 0 && zeros.Max() * 8 > bytes.Length && zeros.Min() * 8 < zeros.Max();
    }
}
