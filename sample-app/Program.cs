using SampleApp;

switch (args)
{
    case []:
        await SupportAssistant.RunAsync();
        return 0;
    case ["agent"]:
        return await HelpDesk.RunAsync();
    case ["review", .. var rest]:
        return Reviewer.Run(rest);
    case ["panel", .. var rest]:
        return await PanelHost.RunAsync(rest);
    default:
        Console.Error.WriteLine($"Usage: sample-app [agent]\n       {Reviewer.Usage}\n       {PanelHost.Usage}");
        return 1;
}
