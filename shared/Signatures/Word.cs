using System.Collections.Immutable;

namespace ArgoQc.Signatures;

/// <summary>
/// A sequence of letters, each the number of a channel from 0. It names one term of a signature. The default is the empty word.
/// </summary>
public readonly struct Word : IEquatable<Word>
{
    private readonly ImmutableArray<int> _letters;

    /// <exception cref="ArgumentOutOfRangeException">A letter is negative.</exception>
    public Word(params ReadOnlySpan<int> letters)
    {
        foreach (var letter in letters)
        {
            ArgumentOutOfRangeException.ThrowIfNegative(letter, nameof(letters));
        }

        _letters = [.. letters];
    }

    public ReadOnlySpan<int> Letters => _letters.AsSpan();

    public int Length => Letters.Length;

    public static bool operator ==(Word left, Word right) => left.Equals(right);

    public static bool operator !=(Word left, Word right) => !left.Equals(right);

    /// <summary>Reads a word written in an alphabet that has one character for each channel: <c>Parse("TP", "PST")</c> is (2, 0).</summary>
    /// <exception cref="FormatException">A character is not in the alphabet.</exception>
    public static Word Parse(string text, string alphabet)
    {
        int LetterOf(char character)
        {
            var letter = alphabet.IndexOf(character, StringComparison.Ordinal);
            if (letter < 0)
            {
                throw new FormatException($"'{character}' is not a letter of '{alphabet}'.");
            }

            return letter;
        }

        return new Word([.. text.Select(LetterOf)]);
    }

    /// <summary>
    /// The shuffle product: every way to interleave two words that keeps the order within each, with how often it arises.
    /// In any signature, the product of the two words' terms is the sum of these words' terms times their counts.
    /// </summary>
    public static IReadOnlyDictionary<Word, long> Shuffle(Word left, Word right)
    {
        // row[j] is the shuffle of the letters of left taken so far with the first j of right.
        var row = new Dictionary<Word, long>[right.Length + 1];
        for (var j = 0; j <= right.Length; j++)
        {
            row[j] = new() { [new Word(right.Letters[..j])] = 1 };
        }

        foreach (var letter in left.Letters)
        {
            for (var j = 0; j <= right.Length; j++)
            {
                row[j] = row[j].ToDictionary(pair => pair.Key.Append(letter), pair => pair.Value);
                foreach (var (start, count) in j == 0 ? [] : row[j - 1])
                {
                    var word = start.Append(right.Letters[j - 1]);
                    row[j][word] = checked(row[j].GetValueOrDefault(word) + count);
                }
            }
        }

        return row[^1];
    }

    /// <summary>This word and one more letter: its term is the integral of this word's term along that channel.</summary>
    public Word Append(int letter) => new([.. Letters, letter]);

    public bool Equals(Word other) => Letters.SequenceEqual(other.Letters);

    public override bool Equals(object? obj) => obj is Word other && Equals(other);

    public override int GetHashCode()
    {
        var hash = default(HashCode);
        foreach (var letter in Letters)
        {
            hash.Add(letter);
        }

        return hash.ToHashCode();
    }

    /// <summary>Writes the word in an alphabet that has one character for each channel.</summary>
    public string ToString(string alphabet) => new(Array.ConvertAll(Letters.ToArray(), letter => alphabet[letter]));

    public override string ToString() => $"({string.Join(", ", Letters.ToArray())})";
}
