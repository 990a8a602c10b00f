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
    default:
        Console.Error.WriteLine($"Usage: sample-app [agent]\n       {Reviewer.Usage}");
        return 1;
}
