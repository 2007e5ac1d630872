using System.Globalization;

namespace TsModules.Build.Engine.Tests.Bundling.Ordering;

/// <summary>ORDER_PROGRAMS sets how many programs each test generates, for a longer run.</summary>
[TestClass]
public sealed class GeneratedOrderTests
{
    private const int Files = 24;
    private static readonly int Programs = int.Parse(Environment.GetEnvironmentVariable("ORDER_PROGRAMS") ?? "12", CultureInfo.InvariantCulture);

    [TestMethod]
    [DataRow("es5")]
    [DataRow("es2020")]
    [DataRow("es2022")]
    public void ShuffledProgram_RunsAsWritten(string target)
    {
        for (var seed = 0; seed < Programs; seed++)
        {
            var scripts = ScriptHost.Compile(new GeneratedProgram(seed, Files).Sources, target);
            var (expected, random) = (ScriptHost.Run(scripts), new Random(seed));
            Assert.DoesNotMatchRegex("^$|threw|undefined|NaN", expected, $"Seed {seed}");
            Assert.AreEqual(string.Join(' ', scripts.Select(script => script.Name)), OrderedSite.Of(scripts).Names, $"Seed {seed}");
            Assert.AreEqual("", OrderedSite.Of(scripts, _ => true).Messages, $"Seed {seed}");
            for (var round = 0; round < 4; round++)
            {
                random.Shuffle(scripts);
                var site = OrderedSite.Of(scripts);
                Assert.AreEqual(expected, site.Messages + ScriptHost.Run(site.Scripts), $"Seed {seed}, round {round}:\n{ScriptHost.Listing(site.Scripts)}");

                // One script out of place: an error is allowed only if that order really breaks.
                var nudged = site.Scripts.ToList();
                var from = random.Next(1, Files);
                nudged.Insert(random.Next(from), nudged[from]);
                nudged.RemoveAt(from + 1);
                if (OrderedSite.Of(nudged, _ => true).Problems.Any(problem => !problem.CanSuppress))
                    Assert.StartsWith("threw", ScriptHost.Run(nudged), $"Seed {seed}, round {round}");
            }
        }
    }

    [TestMethod]
    public void EditedProgram_GetsTheOrderOfACleanBuild()
    {
        for (var seed = 0; seed < Programs; seed++)
        {
            using var cache = new TempFolder();
            var (program, random) = (new GeneratedProgram(seed, Files), new Random(seed));
            var versions = ScriptHost.Compile(program.Sources, "es5").Zip(ScriptHost.Compile([.. Enumerable.Range(0, Files).Select(program.Write)], "es5")).ToArray();
            random.Shuffle(versions.AsSpan(..(Files / 2)));
            random.Shuffle(versions.AsSpan((Files / 2)..));
            var scripts = Array.ConvertAll(versions, version => version.First);
            for (var edit = 0; edit < 10; edit++)
            {
                var at = random.Next(Files);
                scripts[at] = scripts[at] with { Code = random.Next(2) == 0 ? versions[at].Second.Code : scripts[at].Code.Replace("return ", "return Lib.X0 + App.X1 + ", StringComparison.Ordinal) };
                var modules = new[] { OrderedSite.Module("Core", scripts[..(Files / 2)]), OrderedSite.Module("App", scripts[(Files / 2)..], null, "Core") };
                var (cached, clean) = (new OrderedSite(modules, cache.Root), new OrderedSite(modules));
                Assert.AreEqual(string.Join('\n', clean.Order) + clean.Messages, string.Join('\n', cached.Order) + cached.Messages, $"Seed {seed}, edit {edit}");
            }
        }
    }
}
