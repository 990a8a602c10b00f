using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;
using PromptGen.Benchmarks;

if (args is ["first-of", var name, var template])
{
    FirstRender.Measure(name, template);
}
else if (args is ["first"])
{
    FirstRender.Compare();
}
else if (args is ["by-hand"])
{
    HandWritten.Compare();
}
else if (args is ["answers"])
{
    AnswerBenchmarks.Compare();
}
else if (args is ["revisions"])
{
    await RevisionBenchmarks.CompareAsync();
}
else
{
    RunBenchmarks(args);
}

// In one process, so that a ratio compares runs on the same heap and under the same GC settings.
static void RunBenchmarks(string[] args) =>
    BenchmarkSwitcher
        .FromAssembly(typeof(Greeting).Assembly)
        .Run(
            args,
            DefaultConfig.Instance.AddJob(
                Job.Default.WithToolchain(InProcessEmitToolchain.Instance)
                    .WithIterationTime(TimeInterval.FromMilliseconds(100))
                    .WithWarmupCount(10)
                    .WithIterationCount(20)
            )
        );
