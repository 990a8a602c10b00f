using System.Reflection;

namespace PromptGen.Panel.Tests;

public class SurfaceTests
{
    [Fact]
    public void The_classes_that_razor_makes_public_have_no_public_member()
    {
        const BindingFlags Own = BindingFlags.Public | BindingFlags.Static | BindingFlags.Instance | BindingFlags.DeclaredOnly;
        var views = typeof(PromptPanelOptions).Assembly.ExportedTypes.Where(type => type.Namespace != "PromptGen").ToList();

        Assert.NotEmpty(views);
        Assert.All(views, view => Assert.Equal([".ctor"], view.GetMembers(Own).Select(member => member.Name)));
    }
}
