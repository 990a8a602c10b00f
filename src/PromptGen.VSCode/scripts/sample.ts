/** The workspace that the run in VS Code edits. */
export const sample: Record<string, string> = {
  ".vscode/settings.json": JSON.stringify({
    "editor.minimap.enabled": false,
    "files.autoSave": "off",
    "remote.autoForwardPorts": false,
    "workbench.startupEditor": "none",
    "workbench.colorTheme": "Default Light Modern",
  }),
  "Shop.csproj": `<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup><TargetFramework>net8.0</TargetFramework></PropertyGroup>
  <ItemGroup>
    <PackageReference Include="PromptGen.Agents" />
    <PromptFile Include="prompts/**" />
  </ItemGroup>
</Project>
`,
  "notes.md": "No prompt: {{ open\n",
  "prompts/_tone.md": "Be brief, and call {{ customer }} by name.\n",
  "prompts/reply.md": `---
token_budget: 200
parameters:
  customer: { description: Who wrote to us }
  orders: null
examples:
  - name: late
    values:
      customer: Kim
      orders: [a kettle, <b>two</b> cups]
---
@system
You answer for a shop.
@include('_tone')
@user
{{ customer }} asks about:
@foreach($orders as $order)
- {{ $order }}
@endforeach
`,
  "prompts/title.mgx": `// Drafts until the model is content.
@state done = false
for i in range(3):
    @effect context clear
    << Draft a title about \${topic}. Set \`done\` if it is good. >>
    @effect run => title
    if done:
        break
@effect log \${title}
`,
};
