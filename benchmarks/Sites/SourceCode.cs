namespace TsModules.Build.Benchmarks.Sites;

/// <summary>The 90 lines of a generated file.</summary>
internal static class SourceCode
{
    public static string Of(SourceFile file, Style style, int revision)
    {
        if (style != Style.External)
        {
            var body = Declarations(file, file.Base is null ? null : $"Shop.{file.Base.Domain.Name}.{file.Base.Name}", revision);
            return $"{(style == Style.Keyword ? "module" : "namespace")} Shop.{file.Domain.Name} {{\n    {body.Replace("\n", "\n    ", StringComparison.Ordinal)}\n}}\n";
        }
        var import = file.Base is not { } parent ? "" : $"import {{ {parent.Name} as Base }} from \"{(parent.Domain == file.Domain ? "." : parent.Domain.Name)}/{parent.Name}\";";
        return $"{import}\n\n{Declarations(file, file.Base is null ? null : "Base", revision)}\n";
    }

    private static string Declarations(SourceFile file, string? parent, int revision)
    {
        var (name, id, number) = (file.Name, $"{file.Domain.Name}x{file.Index}", (file.Domain.Index * Domain.FileCount) + file.Index);
        return $$"""
            export interface {{name}}Line {
                id: number;
                title: string;
                price: number;
                quantity: number;
                tags?: string[];
            }

            export enum {{name}}State { Draft, Open, Paid, Closed }

            export class {{name}}{{(parent is null ? "" : $" extends {parent}")}} {
                static readonly rate{{id}}: number = {{(parent is null ? "1" : $"{parent}.rate{file.Base!.Domain.Name}x{file.Base.Index} + 1")}};
                private lines{{id}}: {{name}}Line[] = [];
                private listeners{{id}}: ((line: {{name}}Line) => void)[] = [];
                state{{id}}: {{name}}State = {{name}}State.Draft;

                constructor(owner: string, public limit{{id}}: number = {{number + 100}}) {
                    {{(parent is null ? "this.limit" + id + " += owner.length;" : "super(owner);")}}
                }

                add{{id}}(title: string, price: number, quantity: number = 1): {{name}}Line {
                    if (this.lines{{id}}.length >= this.limit{{id}}) {
                        throw new RangeError(`{{name}} holds at most ${this.limit{{id}}} lines`);
                    }
                    const line: {{name}}Line = { id: this.lines{{id}}.length + {{number}}, title, price, quantity };
                    this.lines{{id}}.push(line);
                    this.state{{id}} = {{name}}State.Open;
                    this.listeners{{id}}.forEach(listener => listener(line));
                    return line;
                }

                watch{{id}}(listener: (line: {{name}}Line) => void): () => void {
                    this.listeners{{id}}.push(listener);
                    return () => {
                        this.listeners{{id}} = this.listeners{{id}}.filter(other => other !== listener);
                    };
                }

                total{{id}}(discount: number): number {
                    let total = 0;
                    for (const line of this.lines{{id}}) {
                        const amount = line.price * line.quantity;
                        total += line.quantity > {{(number % 7) + 2}} ? amount * (1 - discount) : amount;
                    }
                    return Math.round(total * {{name}}.rate{{id}} * 100) / 100;
                }

                byTag{{id}}(): { [tag: string]: {{name}}Line[] } {
                    const groups: { [tag: string]: {{name}}Line[] } = {};
                    for (const line of this.lines{{id}}) {
                        for (const tag of line.tags ?? ["untagged"]) {
                            (groups[tag] = groups[tag] || []).push(line);
                        }
                    }
                    return groups;
                }

                search{{id}}(text: string, page: number, size: number): {{name}}Line[] {
                    const wanted = text.trim().toLowerCase();
                    return this.lines{{id}}
                        .filter(line => line.title.toLowerCase().indexOf(wanted) >= 0)
                        .sort((first, second) => first.price - second.price || first.id - second.id)
                        .slice(page * size, (page + 1) * size);
                }

                async pay{{id}}(charge: (amount: number) => Promise<boolean>): Promise<string> {
                    try {
                        const isPaid = await charge(this.total{{id}}(0.{{(number % 9) + 1}}));
                        this.state{{id}} = isPaid ? {{name}}State.Paid : {{name}}State.Open;
                        return isPaid ? "Thank you" : "The payment was refused";
                    } catch (error) {
                        return "The payment failed: " + String(error);
                    }
                }

                describe(): string {
                    const label = "{{file.Marker(revision)}}";
                    switch (this.state{{id}}) {
                        case {{name}}State.Draft:
                            return label + " is empty";
                        case {{name}}State.Closed:
                            return label + " is closed";
                        default:
                            const titles = this.lines{{id}}.map(line => `${line.quantity} x ${line.title}`);
                            return label + titles.join(", ") + {{(parent is null ? "\"\"" : "super.describe()")}};
                    }
                }
            }
            """;
    }
}
