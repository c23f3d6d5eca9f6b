using UnitSelect.Cli;

FileSizeSignal.Ignore();
return CommandLine.Run(args, Terminal.OfProcess());
