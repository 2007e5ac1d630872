// Runs each program of a JSON file in a realm of its own, and writes what each did to a second file.
import fs from "node:fs";
import vm from "node:vm";

// Runs inside the realm. The values that it gives a program log whatever is done to them, so the log shows the order and
// grouping of every operation. Functions that reach the log are called, and classes constructed.
function prepare(names, lines) {
    const labels = new WeakMap();
    let turns = 0;
    let calls = 0;

    function write(line) {
        if (lines.length >= 400) throw "spent";
        lines.push(line);
    }

    function probe(label) {
        const child = step => probe(label.slice(-24) + step);
        const special = {
            [Symbol.toPrimitive]: () => (write(`value ${label}`), [...label].reduce((sum, c) => (sum * 3 + c.codePointAt(0)) % 11, 0) / 2),
            [Symbol.iterator]: () => (write(`iterate ${label}`), [child("0"), undefined, child("2")].values()),
        };
        const proxy = new Proxy(function () {}.bind(), {
            get: (_, key) => typeof key === "symbol" ? special[key] : key === "then" || key === "nil" ? undefined : (write(`get ${label}.${key}`), child(`.${key}`)),
            set: (_, key, value) => (write(`set ${label}.${String(key)} ${describe(value)}`), true),
            has: (_, key) => key === "alpha" || key === "t",
            deleteProperty: (_, key) => (write(`delete ${label}.${String(key)}`), true),
            apply: (_, self, values) => (write(`call ${label} ${describe(self)} ${describe(values)}`), child("()")),
            construct: (_, values) => (write(`new ${label} ${describe(values)}`), child("{}")),
        });
        labels.set(proxy, label);
        return proxy;
    }

    function attempt(action, depth) {
        try {
            return calls++ < 60 ? describe(action(), depth + 1) : "";
        } catch (error) {
            return `throws ${describe(error, depth + 1)}`;
        }
    }

    function members(value, depth) {
        return Reflect.ownKeys(value).filter(key => !["constructor", "arguments", "caller", "prototype"].includes(key))
            .map(key => `${String(key)}:${attempt(() => value[key], depth)}`).join();
    }

    function describe(value, depth = 0) {
        if (Object(value) !== value) return Object.is(value, -0) ? "-0" : `${typeof value} ${String(value)}`;
        if (labels.has(value)) return labels.get(value);
        if (value === globalThis) return "global";
        if (value instanceof Error) return value.name;
        if (depth > 3) return typeof value;
        if (value instanceof RegExp) return `/${value.source}/${value.flags}`;
        if (value instanceof Promise) {
            value.then(result => log("resolved", result), error => log("rejected", error));
            return "promise";
        }
        if (typeof value === "function") {
            const values = [probe("x"), undefined, probe("z")];
            const isClass = source.call(value).startsWith("class") && value.prototype;
            return `function ${members(value, depth)} ${attempt(() => isClass ? new value(...values) : Reflect.apply(value, probe("this"), values), depth)}`;
        }
        if (/Generator/.test(Object.prototype.toString.call(value)) && !Object.hasOwn(value, "constructor")) return [0, 1, 0].map(sent => attempt(() => value.next(sent), depth)).join();
        const inherited = Object.getPrototypeOf(value);
        return `{${members(value, depth)} ${[null, Object.prototype, Array.prototype].includes(inherited) ? "" : describe(inherited, depth + 1)}}`;
    }

    function log(...values) {
        write("log");
        write(values.map(value => describe(value)).join(" | "));
    }

    // A function's text and an error's message are the two things that minifying may change.
    const source = Function.prototype.toString;
    Function.prototype.toString = () => "function";
    Error.prototype.toString = () => "error";

    for (const name of [...names, "p"]) globalThis[name] = probe(name);
    Object.assign(globalThis, { log, more: () => ++turns % 3 !== 0 && turns < 100, Base: class { constructor(...values) { log(values); } } });
}

async function run({ Code: code, IsModule: isModule }, names) {
    const lines = [];
    const context = vm.createContext();
    preparation.runInContext(context)(names, lines);
    const log = context.log;
    const attempt = async action => {
        try {
            await action();
        } catch (error) {
            lines.push(`uncaught ${error instanceof vm.runInContext("Error", context) || error instanceof Error ? error.name : typeof error}`);
        }
        await new Promise(setImmediate);
    };
    const importModuleDynamically = () => new Promise(() => {});
    await attempt(async () => {
        if (!isModule) return void new vm.Script(code, { importModuleDynamically }).runInContext(context);
        const module = new vm.SourceTextModule(code, { context, importModuleDynamically });
        await module.link(() => new vm.SourceTextModule(`export default p; export const a = p.a; export { a as "a b" };`, { context }));
        await Promise.race([module.evaluate(), new Promise(setImmediate)]);
        log({ ...module.namespace });
    });

    // What the program left behind for the next script.
    await attempt(() => vm.runInContext(names.map(name => `try { log(${name}); } catch {}`).join(""), context));
    return `${lines.join("\n")}\n${Object.keys(context).sort()}`.toWellFormed();
}

const preparation = new vm.Script(`(${prepare})`);
const { Names: names, Programs: programs } = JSON.parse(fs.readFileSync(process.argv[2], "utf8"));
const logs = [];
process.on("unhandledRejection", () => {});
for (const program of programs) logs.push(await run(program, names));
fs.writeFileSync(process.argv[3], JSON.stringify(logs));
