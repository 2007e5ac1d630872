/** Joins a relative id to the id or path that it stands in. */
function joinId(id: string, from: string): string {
    if (!/^\.\.?(\/|$)/.test(id))
        return id;
    var parts = from.split("/").slice(0, -1);
    id.split("/").forEach(function (part) {
        if (part === "..")
            parts.pop();
        else if (part !== ".")
            parts.push(part);
    });
    return parts.join("/");
}

function toPromise<T>(start: (done: Done) => void, result: () => T): Promise<T> {
    return new Promise<void>(function (resolve, reject) {
        start(function (error) {
            return error ? reject(error) : resolve();
        });
    }).then(result);
}

/** Runs a step for every item at once, and reports the first error when all have ended. */
function inParallel<T>(items: T[], step: (item: T, done: Done) => void, done: Done): void {
    var left = items.length + 1, failure: unknown;
    function end(error?: unknown): void {
        failure = failure || error;
        if (!--left)
            done(failure);
    }
    items.forEach(function (item) {
        step(item, end);
    });
    end();
}

/** Holds external modules, and runs each on its first import. There is no global `define`, so UMD scripts stay global. */
function createRegistry(host?: RegistryHost): Registry {
    interface Definition { needs: string[]; factory: unknown; module?: { id: string; exports: unknown; config(): object }; failure?: [unknown] }
    var definitions: Table<Definition> = Object.create(null);

    function run(id: string): unknown {
        var definition = definitions[id];
        if (!definition) {
            if (host)
                return host.value(id);
            throw new Error("Cannot find '" + id + "'");
        }
        if (definition.failure)
            throw definition.failure[0];
        if (!definition.module) {
            var module = definition.module = { id: id, exports: {} as unknown, config: Object }, factory = definition.factory;
            try {
                var values = definition.needs.map(function (need) {
                    return requireFrom(id)(need);
                });
                var result: unknown = typeof factory === "function" ? factory.apply(module.exports, values) : factory;
                if (result !== undefined || !/(^|,)(exports|module)(,|$)/.test(definition.needs.join()))
                    module.exports = result;
            } catch (error) {
                definition.failure = [error];
                throw error;
            }
        }
        return definition.module.exports;
    }

    function requireFrom(from: string): LocalRequire {
        function resolve(id: string): string {
            return host ? host.resolve(id, from) : joinId(id, from);
        }
        function get(id: string): unknown {
            var module = definitions[from] && definitions[from]!.module;
            return id === "require" ? require : id === "module" ? module : id === "exports" ? module && module.exports : run(resolve(id));
        }
        function fetch(id: string, done: Done): void {
            return host ? host.fetch(resolve(id), done) : done();
        }
        function require(ids: string | string[], callback?: (...values: unknown[]) => void, onError?: Done): unknown {
            if (typeof ids === "string")
                return get(ids);
            setTimeout(function () {
                inParallel(ids, fetch, function (error) {
                    // From a task of its own, so that an error in the callback cannot stop others that wait for the same script.
                    setTimeout(function () {
                        var values: unknown[];
                        try {
                            if (error)
                                throw error;
                            values = ids.map(get);
                        } catch (failure) {
                            if (onError)
                                return onError(failure);
                            throw failure;
                        }
                        if (callback)
                            callback.apply(null, values);
                    });
                });
            });
        }
        require.load = function (id: string): Promise<string> {
            return toPromise(fetch.bind(null, id), function () {
                return id;
            });
        };
        require.toUrl = function (path: string): string {
            return host ? host.toUrl(path, from) : path;
        };
        return require;
    }

    function define(id: string, needs: unknown, factory?: unknown): void {
        definitions[id] = definitions[id] || (arguments.length > 2 ? { needs: needs as string[], factory: factory } : { needs: ["require", "exports", "module"], factory: needs });
    }
    define.amd = {};

    return {
        define: define,
        require: requireFrom,
        has: function (id) {
            return id in definitions;
        },
    };
}
