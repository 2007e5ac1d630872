// What the loader gains under TsModulesFormat=Esm: it fetches native modules, runs each module's main file in its turn,
// and carries values between native modules and classic scripts.

type Namespace = Table<unknown>;

interface NativeModule {
    url: string;
    /** What `?debug` loads instead. */
    debug?: string;
    imports?: string[];
    /** It has `export =`, and its value is its default export. */
    isValue?: boolean;
    /** It only passes on what the registry holds. */
    isFacade?: boolean;
}

interface NativeConfig {
    modules: Table<NativeModule>;
    /** What runs after a module's scripts, by the module's name. */
    entries: Table<string[]>;
    /** The entries that a top-level await may hold up. */
    awaiting: string[];
    integrity: Table<string>;
}

interface Item {
    entries?: string[];
}

var natives: NativeConfig;
var importUrl: (url: string) => Promise<Namespace>;

/** By full URL. A failed download is forgotten. */
var downloads: Table<Promise<void>> = {};
var failures = 0;
var begunEntries: Table<boolean> = {};

/** The imports that scripts which stand alone have asked for. */
var sharedImports: Promise<unknown> = Promise.resolve();

/** The last request of this tick. `require(["a", "b"])` runs a before b, whichever arrives first. */
var lastRequest: Promise<unknown> | undefined;

/** Deferred tags run when the page no longer counts as loading, so only an event that we listen for now tells that all have run. */
var pageStarted = new Promise<void>(function (resolve) {
    whenParsed(resolve);
}).then(function () {
    [].forEach.call(document.querySelectorAll("script[type=module][src],link[rel=modulepreload]"), function (element: HTMLScriptElement & HTMLLinkElement) {
        downloads[element.src || element.href] = Promise.resolve();
        begunEntries[element.src] = true;
    });
});

function ignore(): void { }

function throwLater(error: unknown): void {
    setTimeout(function () {
        throw error;
    });
}

function nativeUrl(id: string): string {
    var module = own(natives.modules, id)!;
    return isDebug && module.debug || module.url;
}

function preload(rel: string, href: string, url: string, end: (hasArrived: boolean) => void): void {
    var link = document.createElement("link");
    link.rel = rel;
    link.as = "script";
    link.crossOrigin = "anonymous";
    link.integrity = natives.integrity[url] || "";
    link.href = href;
    link.onload = end.bind(null, true);
    link.onerror = function () {
        link.remove();
        end(false);
    };
    document.head.appendChild(link);
}

/**
 * A browser may remember for good that an import failed, so nothing is imported before a preload has brought it.
 * It keeps a failed preload too, until a request takes it. One with a fragment does, and fails as another module.
 */
function download(url: string): Promise<void> {
    var full = absolute(url);
    return downloads[full] || (downloads[full] = new Promise<void>(function (resolve, reject) {
        preload("preload", full, url, function (hasArrived) {
            return hasArrived ? resolve() : preload("modulepreload", full + "#" + ++failures, url, function () {
                downloads[full] = undefined;
                reject(new Error("Cannot load " + full));
            });
        });
    }));
}

/** A failure is told when all have ended, or the next call would join a download that is about to fail. */
function downloadAll(ids: string[]): Promise<unknown> {
    var reached = new Set(ids), all: Promise<void>[] = [];
    reached.forEach(function (id) {
        all.push(download(nativeUrl(id)));
        (own(natives.modules, id)!.imports || []).forEach(reached.add, reached);
    });
    return Promise.all(all.map(function (one) {
        return one.catch(ignore);
    })).then(function () {
        return Promise.all(all);
    });
}

function withGetters(target: Namespace, source: Namespace, names: string[]): Namespace {
    names.forEach(function (name) {
        if (!Object.getOwnPropertyDescriptor(target, name)) {
            Object.defineProperty(target, name, {
                enumerable: true,
                get: function () {
                    return source[name];
                },
            });
        }
    });
    return target;
}

/** What `import * as x` gives for a value: its members, and itself as the default. */
function namespaceOf(value: unknown): unknown {
    var members = value as Namespace | undefined;
    return members && members.__esModule ? value : withGetters({ default: value }, members!, members ? Object.getOwnPropertyNames(members) : []);
}

/** Lets classic scripts require a native module. They find a default export by `__esModule`, which a namespace object cannot get. */
function provide(id: string, exports: Namespace): void {
    var module = own(natives.modules, id)!;
    if (!module.isFacade) {
        pageRegistry.define(id, [], function () {
            if (module.isValue)
                return exports.default;
            return "default" in exports ? withGetters(Object.defineProperty({}, "__esModule", { value: true }), exports, Object.getOwnPropertyNames(exports)) : exports;
        });
    }
}

/** For a module that has arrived. */
function evaluate(id: string): Promise<Namespace> {
    return importUrl(absolute(nativeUrl(id))).then(function (exports) {
        provide(id, exports);
        return exports;
    });
}

/** An entry that is held up by its own await may be waiting for this very load, so only the one who began it waits, and the page. */
function runEntry(isPatient: boolean, id: string, done: Done): void {
    var url = absolute(nativeUrl(id)), isBegun = begunEntries[url];
    begunEntries[url] = true;
    if (isBegun && !isPatient && natives.awaiting.indexOf(id) >= 0)
        return done();
    evaluate(id).catch(isBegun ? ignore : throwLater).then(function () {
        done();
    });
}

/** Loads a module with all that it needs, and downloads the native modules with these ids beside it. Nothing runs unless all of those arrive. */
function loadModule(position: number, ids: string[], isPatient?: boolean): Promise<void> {
    return pageStarted.then(function () {
        var items = sequenceOf(position);
        var arrived = downloadAll(items.reduce(function (all, item) {
            return all.concat(item.entries || []);
        }, ids));
        var ended = arrived.catch(ignore);
        return toPromise(loadItems.bind(null, items, function (item, done) {
            arrived.then(function () {
                runScripts(item, function (error) {
                    return error ? done(error) : inTurn(item.entries || [], runEntry.bind(null, !!isPatient), done);
                });
            }, done);
        }), ignore).catch(function (error) {
            return ended.then(function () {
                throw error;
            });
        });
    });
}

/** A library's facade is for import statements alone. */
function isNative(id: string): boolean {
    var position = positionOf(id);
    return !!own(natives.modules, id) && position !== undefined && !site.items[position].id;
}

var fetchClassic = pageHost.fetch;

function fetchId(id: string): Promise<unknown> {
    var position = positionOf(id);
    if (id.indexOf(textPrefix) === 0 || position === undefined)
        return toPromise(fetchClassic.bind(null, id), ignore);
    return isNative(id) ? loadModule(position, [id]) : Promise.all([loadModule(position, []), site.items[position].id || sharedImports]);
}

pageHost.fetch = function (id, done) {
    if (!lastRequest) {
        Promise.resolve().then(function () {
            lastRequest = undefined;
        });
    }
    lastRequest = Promise.all([fetchId(id), lastRequest]).then(function () {
        return isNative(id) ? evaluate(id).then(ignore) : undefined;
    }).then(function () {
        done();
    }, done);
};

/** The `import()` of the script with this id. */
function importFrom(from: string): (id: unknown) => Promise<unknown> {
    return function (written) {
        var id = pageHost.resolve(String(written), from);
        if (positionOf(id) === undefined && /^(\/|(https?|blob|data):)/i.test(id))
            return importUrl(id);
        return fetchId(id).then(function () {
            return isNative(id) ? evaluate(id) : undefined;
        }).then(function (exports) {
            var module = own(natives.modules, id);
            return exports && !module!.isValue && !module!.isFacade ? exports : namespaceOf(pageRegistry.require("")(id));
        });
    };
}

function loadByName(name: string): Promise<unknown> {
    var position = own(site.modules, name);
    if (position === undefined)
        return Promise.reject(unknownModule(name));
    var main = site.items[position].main;
    return loadModule(position, []).then(function () {
        return main && evaluate(main).then(function (exports) {
            var module = own(natives.modules, main!)!;
            return module.isValue || module.isFacade ? pageRegistry.require("")(main!) : exports;
        });
    });
}

/** A script that stands alone holds a copy of each module that it imports. On a page, the native one wins. */
function defineClassic(id: string): void {
    var module = own(natives.modules, id);
    if (!module || module.isFacade)
        pageRegistry.define.apply(null, arguments as unknown as [string, unknown]);
}
defineClassic.amd = {};

Object.assign(window.tsModules!, {
    define: defineClassic,
    provide: provide,
    namespaceOf: namespaceOf,
    importFrom: importFrom,
    load: loadByName,
    share: function (ids: string[], run: () => void) {
        if (!ids.length)
            return run();
        var imported = pageStarted.then(downloadAll.bind(null, ids)).then(function () {
            return ids.reduce(function (before: Promise<unknown>, id) {
                return before.then(evaluate.bind(null, id)).then(ignore);
            }, Promise.resolve());
        });
        imported.then(run).catch(throwLater);
        sharedImports = Promise.all([sharedImports, imported.catch(ignore)]);
    },
    native: function (config: NativeConfig, load: typeof importUrl) {
        natives = config;
        importUrl = load;
        Object.keys(config.entries).forEach(function (name) {
            site.items[site.modules[name]!].entries = config.entries[name];
        });

        // The page's modules that follow a top-level await.
        (JSON.parse(ownScript.getAttribute("data-load") || "[]") as string[]).reduce(function (before, name) {
            return before.then(function () {
                return loadModule(site.modules[name]!, [], true);
            });
        }, Promise.resolve()).catch(throwLater);
    },
});
