using SampleApp;

switch (args)
{
    case []:
        await SupportAssistant.RunAsync();
        return 0;
    case ["review", .. var rest]:
        return Reviewer.Run(rest);
    case ["panel", .. var rest]:
        return await PanelHost.RunAsync(rest);
    default:
        Console.Error.WriteLine($"Usage: sample-app\n       {Reviewer.Usage}\n       {PanelHost.Usage}");
        return 1;
}
