using SymLex.Cli;

return Tool.Run(args, Host.OfProcess());
