namespace UnitSelect.Engine.Targets;

/// <summary>
/// A target's place in the lattice: it continues the paths that end at one node, and ends at another. Targets come in
/// an order in which every link leads forward. The default value makes a plain sequence.
/// </summary>
/// <param name="From">The node where it starts.</param>
/// <param name="To">The node where it ends.</param>
/// <param name="Toll">What any path pays for taking it.</param>
/// <param name="HasRivalsToCome">Whether later targets offer other ways, so that nothing can be decided yet.</param>
/// <param name="MayRunOn">Whether the pause after it, if it has one, is only one of the choices.</param>
internal readonly record struct Link(int From, int To, float Toll, bool HasRivalsToCome, bool MayRunOn);
