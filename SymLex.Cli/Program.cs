using SymLex.Cli;

return args is ["topcom", .. string[] rest] ? TopcomCommand.Run(rest) : Tool.Run(args, Host.OfProcess());
