namespace TsModules.Build.Engine.Tests.Compilation;

[TestClass]
public sealed class NamespaceTests
{
    [TestMethod]
    public async Task AliasOfASiblingNamespace_MeansWhatTheTypesSay()
    {
        using var site = new TestSite("""
            --- modules/Core/core.ts
            module Shop.Models { export class User { name = "user"; } }
            module Shop { export enum Size { Small = 4 } export import M = Models; }
            module Shop.Tools { export const from = "outer"; }
            module Tools { export const from = "global"; }
            module Other { export const from = "other"; }
            module Shop { export interface Other {} namespace Hidden { export const from = "hidden"; } }
            module Hidden { export const from = "shown"; }
            --- modules/App/module.json
            { "dependencies": ["Core"] }
            --- modules/App/a.ts
            module Shop.Views {
                import User = Models.User;
                import Small = Size.Small;
                export import Again = M . User
                import near = Tools.from;
                import other = Other.from;
                import shown = Hidden.from;
                export import Own = Models;
                namespace Inner {
                    import Last = Own.User;
                    console.log(new User().name, Small, new Again().name, new Last().name, near, other, shown);
                }
            }
            module Shop.Renamed {
                const Shop = "local";
                import User = Models.User;
                namespace Tools { export const from = "private"; }
                import from = Tools.from;
                console.log(Shop, new User().name, from);
            }
            --- modules/App/z.ts
            module Shop.Views.Tools { export const from = "inner"; }
            --- modules/App/main.ts
            export namespace Shop.Tools { export const from = "external"; }
            export namespace Shop.Views { import from = Tools.from; console.log(from); }
            export const done = true;
            """);

        await site.AssertLogs("user 4 user user inner other shown", "local user private", "external");
    }

    [TestMethod]
    [DataRow("namespace Shop { var rate = 1; }", "TS2304")]
    [DataRow("namespace Shop { export var rate = 1; }", "TSM2006")]
    public void UnknownName_IsBlamedOnAnotherModuleOnlyIfThatExportsIt(string other, string code)
    {
        using var site = new TestSite($$"""
            --- modules/Other/other.ts
            {{other}}
            --- modules/App/start.ts
            namespace Shop { export const total = () => rate; }
            """);

        site.AssertErrors($"error {code}");
    }
}
