using System.Runtime.CompilerServices;

// Programs that were compiled against release 1.0 look for it here.
[assembly: TypeForwardedTo(typeof(UnitSelect.InputException))]
