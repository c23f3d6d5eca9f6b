namespace UnitSelect.Text.LetterToSound;

/// <summary>
/// Where the matrices of a <see cref="LetterNetwork"/> lie among its weights. In order, they are the recurrent matrix
/// of each direction, the mixing matrix of each, a row for each letter, and two rows for each graphone.
/// </summary>
internal readonly record struct NetworkLayout(int Letters, int Graphones)
{
    /// <summary>The direction that reads from the word's start.</summary>
    public const int Forward = 0;

    /// <summary>The direction that reads from the word's end.</summary>
    public const int Backward = 1;

    public const int Directions = 2;

    /// <summary>The number of memory cells in one direction.</summary>
    public const int Cells = 64;

    /// <summary>The input, forget and output gates of the cells, then their new values.</summary>
    public const int Gates = 4 * Cells;

    /// <summary>The width of the hidden layer.</summary>
    public const int Hidden = 128;

    private const int MixingStart = Directions * Cells * Gates;
    private const int LetterStart = MixingStart + (Directions * Cells * Hidden);
    private const int LetterSize = (Directions * Gates) + Hidden;

    public int Size => OutputStart + (2 * Graphones * Hidden);

    /// <summary>The rows of all letters.</summary>
    public Range Inputs => LetterStart..OutputStart;

    private int OutputStart => LetterStart + (Letters * LetterSize);

    /// <summary>From the cells' outputs at the letter before to their gates.</summary>
    public static Range Recurrent(int direction) => Part(direction * Cells * Gates, Cells * Gates);

    /// <summary>From the cells' outputs to the hidden layer.</summary>
    public static Range Mixing(int direction) => Part(MixingStart + (direction * Cells * Hidden), Cells * Hidden);

    /// <summary>All that one letter adds to the gates and the hidden layer.</summary>
    public static Range Input(int letter) => Part(LetterStart + (letter * LetterSize), LetterSize);

    public static Range GateInput(int letter, int direction) =>
        Part(LetterStart + (letter * LetterSize) + (direction * Gates), Gates);

    public static Range HiddenInput(int letter) =>
        Part(LetterStart + (letter * LetterSize) + (Directions * Gates), Hidden);

    /// <summary>From the hidden layer to one graphone's score.</summary>
    public Range Output(int graphone) => Part(OutputStart + (graphone * Hidden), Hidden);

    /// <summary>What a graphone adds to the hidden layer of the letter before it.</summary>
    public Range Following(int graphone) => Output(Graphones + graphone);

    private static Range Part(int start, int length) => start..(start + length);
}
