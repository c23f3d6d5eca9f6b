namespace UnitSelect.Text.Prosody.Tones;

/// <summary>The tones.txt that a pack's own is laid over. docs/tones.md shows it.</summary>
internal static class DefaultTones
{
    public const string Text = """
        [settings]
        accents = content-words
        approach = gradual
        downsteps = 4
        range = 84 100 120

        [levels]
        %L = 102 1
        %H = 120 1
        H = 120 4
        L = 98 2
        L% = 80 0
        H% = 135 0

        [tunes]
        continuation = %L H*L L*H %
        item = %L L*H L*H %
        statement = %L H*L H*L L%
        exclamation = %H H*L H*L L%
        question = %L H*L L*H H%
        wh-question = %L H*L H*L L%

        [z-scores]
        function = -0.2
        unstressed = -0.1
        stressed = 0.1
        accented = 0.2
        minor-final = 0.1
        final = 1.1
        alone = 0.3
        """;
}
