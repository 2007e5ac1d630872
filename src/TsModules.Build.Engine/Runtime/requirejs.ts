// Configures the user's RequireJS for the site, and gives it the "tsmodules!" plug-in.

function installInRequireJs(requirejs: RequireJs, config: RequireJsSiteConfig): void {
    var context = requirejs.s.contexts._, loadScript = requirejs.load, globals = window as unknown as Table<unknown>;
    var paths: Table<string> = {}, shim: Table<object> = {}, bundles: Table<string[]> = {}, idsByUrl: Table<string> = {}, hashes: Table<string> = {};

    function withoutJs(url: string): string {
        return absolute(url).replace(/\.js$/, "");
    }

    function bundleOf(item: Item): string | undefined {
        return item.isBundle && scriptsOf(item) === item.scripts ? item.scripts[0] : undefined;
    }

    function requireOne(id: string, use: (value: unknown) => void, done: Done): void {
        requirejs([id], function (value) {
            use(value);
            done();
        }, function (error) {
            requirejs.undef(id);
            done(error);
        });
    }

    /** Under RequireJS a UMD library leaves no global, but namespace code and shimmed plug-ins count on one. */
    function runLibrary(library: Item, done: Done): void {
        requireOne(library.id!, function (value) {
            if (library.global && globals[library.global] === undefined)
                globals[library.global] = value;
        }, done);
    }

    /** @param waiting An item that RequireJS is loading a part of. To wait for its main file or its value would be to wait for ever. */
    function prepare(position: number, waiting: Item | null, done: Done): void {
        var items = sequenceOf(position).filter(function (item) {
            return item !== waiting || !item.id;
        });
        whenParsed(function () {
            loadItems(items, function (item, end) {
                if (item.id)
                    return runLibrary(item, end);
                runScripts(item, function (error) {
                    return error || item === waiting || !item.main ? end(error) : requireOne(item.main, Object, end);
                });
            }, done);
        });
    }

    function loadModule(name: string, done: (error: unknown, value?: unknown) => void): void {
        var position = own(config.modules, name);
        if (position === undefined)
            return done(unknownModule(name));
        prepare(position, null, function (error) {
            var main = config.items[position!].main;
            return error || !main ? done(error) : requirejs([main], done.bind(null, undefined), done);
        });
    }

    function defineAlias(id: string, target: string): void {
        define(id, [target], function (value: unknown) {
            return value;
        });
    }

    function definePlugin(id: string, load: (name: string, require: LocalRequire, done: (error: unknown, value?: unknown) => void) => void): void {
        define(id, [], function () {
            return {
                load: function (name: string, require: LocalRequire, onLoad: ((value: unknown) => void) & { error: Done }) {
                    load(name, require, function (error, value) {
                        if (!error)
                            return onLoad(value);
                        try {
                            onLoad.error(error);
                        } finally {
                            requirejs.undef(id + "!" + name);
                        }
                    });
                },
            };
        });
    }

    Object.keys(config.integrity).forEach(function (url) {
        hashes[absolute(url)] = config.integrity[url];
    });
    Object.keys(config.paths).forEach(function (id) {
        paths[id] = withoutJs(config.paths[id]!).replace(/\/$/, "");
    });
    Object.keys(config.files).forEach(function (id) {
        var item = config.items[config.ids[id]!], file = config.files[id], bundle = bundleOf(item);
        if (file)
            idsByUrl[absolute(file)] = id;
        if (bundle) {
            var name = item.folder + "module.min~";
            paths[name] = withoutJs(bundle);
            (bundles[name] = bundles[name] || []).push(id);
        } else if (file) {
            paths[id] = withoutJs(file);
        }
    });
    config.items.forEach(function (item) {
        if (!item.id)
            return;
        paths[item.id] = withoutJs(scriptsOf(item)[0]);
        if (globalsAdded[absolute(scriptsOf(item)[0])])
            define(item.id, [], libraryValue.bind(null, item));
        shim[item.id] = {
            deps: item.needs.map(function (needed) {
                return config.items[needed].id;
            }),
            init: function () {
                return libraryValue(item);
            },
        };
    });
    requirejs.config({
        baseUrl: context.config.baseUrl === "./" ? siteRoot : context.config.baseUrl,
        paths: paths,
        shim: shim,
        bundles: bundles,
        map: config.map,
        onNodeCreated: function (script: HTMLScriptElement, _: unknown, __: unknown, url: string) {
            if (hashes[url]) {
                script.integrity = hashes[url]!;
                script.crossOrigin = "anonymous";
            }
        },
    });

    // Whoever asks for one of our files, by any id, gets the one instance, after its module's libraries and namespaces.
    requirejs.load = function (asker, id, url) {
        var link = document.createElement("a"), position = own(config.ids, id);
        link.href = url;
        var named = own(config.modules, id), known = idsByUrl[link.href] || (named !== undefined && config.items[named].main);
        if (asker !== context)
            return loadScript(asker, id, url);
        if (position !== undefined) {
            var item = config.items[position];
            return prepare(position, item, function (error) {
                if (error) {
                    (error as { requireModules?: string[] }).requireModules = [id];
                    try {
                        return context.onError(error);
                    } finally {
                        requirejs.undef(id);
                    }
                }
                return item.id || (config.files[id] && !bundleOf(item)) ? loadScript(asker, id, url) : setTimeout(context.completeLoad, 0, id);
            });
        }
        if (known)
            defineAlias(id, known);
        else if (id === "text" && !context.config.paths["text"])
            definePlugin(id, function (name, require, done) {
                fetchText(require.toUrl(name), done);
            });
        else
            return loadScript(asker, id, url);
        setTimeout(context.completeLoad, 0, id);
    };

    definePlugin("tsmodules", function (name, _, done) {
        loadModule(name, done);
    });
    window.tsModules = {
        load: function (name) {
            return new Promise(function (resolve, reject) {
                loadModule(name, function (error, value) {
                    return error ? reject(error) : resolve(value);
                });
            });
        },
    };

    // The page's later scripts and its data-main script may configure RequireJS further, so what its plain tags ask for waits for them.
    var names: string[] = JSON.parse(ownScript.getAttribute("data-load") || "[]");
    if (names.length) {
        var nextTick = context.nextTick, held: (() => void)[] = [];
        context.nextTick = function (action) {
            var script = document.currentScript as HTMLScriptElement | null;
            return script && !script.async && document.readyState === "loading" ? void held.push(action) : nextTick(action);
        };
        whenParsed(function () {
            requirejs(context.config.deps || [], function () {
                held.splice(0).forEach(function (action) {
                    nextTick(action);
                });
                inTurn(names, loadModule, function (error) {
                    if (error)
                        throw error;
                });
            });
        });
    }
}

/** This script stands before require.js, so that a data-main script cannot outrun it. */
function startRequireJs(config: RequireJsSiteConfig): void {
    site = config;
    function install(): void {
        if (typeof window.requirejs !== "function")
            return;
        document.removeEventListener("load", install, true);
        installInRequireJs(window.requirejs, config);
    }
    document.addEventListener("load", install, true);
    install();
}
