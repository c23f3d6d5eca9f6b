using UnitSelect.Cli;

return CommandLine.Run(args, Terminal.OfProcess());
