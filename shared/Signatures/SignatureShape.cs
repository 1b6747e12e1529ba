namespace ArgoQc.Signatures;

/// <summary>Which terms a signature has, and where: words are ordered by length, then by letters, and the empty word comes first.</summary>
public sealed record SignatureShape
{
    /// <param name="channels">The number of letters; at least 1.</param>
    /// <param name="order">The length of the longest word; at least 0.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is too small, or the terms would not fit in an array.</exception>
    public SignatureShape(int channels, int order)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(channels, 1);
        ArgumentOutOfRangeException.ThrowIfNegative(order);
        var length = channels == 1 ? order + 1.0 : (Math.Pow(channels, order + 1.0) - 1) / (channels - 1);
        if (length > Array.MaxLength)
        {
            throw new ArgumentOutOfRangeException(nameof(order), order, $"{length:G3} terms do not fit in an array.");
        }

        Channels = channels;
        Order = order;
        Length = (int)Math.Round(length);
    }

    public int Channels { get; }

    public int Order { get; }

    /// <summary>The number of terms, with the empty word's.</summary>
    public int Length { get; }

    /// <summary>The number of words of one length.</summary>
    public int Count(int wordLength) => (Start(wordLength) * (Channels - 1)) + 1;

    /// <summary>The index of the first word of one length.</summary>
    public int Start(int wordLength)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(wordLength);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(wordLength, Order);
        var start = 0;
        for (var i = 0; i < wordLength; i++)
        {
            start = (start * Channels) + 1;
        }

        return start;
    }

    /// <exception cref="ArgumentOutOfRangeException">The word is too long, or has a letter that is no channel.</exception>
    public int IndexOf(Word word)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(word.Length, Order, nameof(word));
        var index = 0;
        foreach (var letter in word.Letters)
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(letter, Channels, nameof(word));
            index = (index * Channels) + letter + 1;
        }

        return index;
    }

    public Word WordAt(int index)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, Length);
        var letters = new Stack<int>();
        for (; index > 0; index = (index - 1) / Channels)
        {
            letters.Push((index - 1) % Channels);
        }

        return new Word([.. letters]);
    }

    /// <summary>The index of the word with the same letters backwards.</summary>
    internal int IndexOfReverse(int index)
    {
        var reverse = 0;
        for (; index > 0; index = (index - 1) / Channels)
        {
            reverse = (reverse * Channels) + ((index - 1) % Channels) + 1;
        }

        return reverse;
    }

    internal void CheckTerms(int length, string parameter)
    {
        if (length != Length)
        {
            throw new ArgumentException(
                $"A signature of {Channels} channels and order {Order} has {Length} terms, not {length}.", parameter);
        }
    }
}
