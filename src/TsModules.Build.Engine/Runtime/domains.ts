// Loads a module with all that it needs: everything is fetched at once, and runs in order, once.

/** Our scripts lie at the site's root. */
var siteRoot = ownScript.src.replace(/[^\/?#]*([?#].*)?$/, "");
var site: SiteConfig;

/** The callbacks that wait for a task; true once it has succeeded. A failed task is forgotten, so the next call tries again. */
var tasks: Table<Done[] | true> = {};

function own<T>(table: Table<T>, key: string): T | undefined {
    return Object.prototype.hasOwnProperty.call(table, key) ? table[key] : undefined;
}

function absolute(url: string): string {
    var link = document.createElement("a");
    link.href = /^(https?:)?\/\//i.test(url) ? url : siteRoot + url;
    return link.href;
}

function once(key: string, start: (done: Done) => void, done: Done): void {
    var waiting = tasks[key];
    if (waiting === true)
        return done();
    if (waiting)
        return void waiting.push(done);
    var callbacks = tasks[key] = [done];
    start(function (error) {
        tasks[key] = !error || undefined;
        callbacks.forEach(function (callback) {
            callback(error);
        });
    });
}

function inTurn<T>(items: T[], step: (item: T, done: Done) => void, done: Done): void {
    var next = 0;
    (function proceed(error?: unknown): void {
        return error || next === items.length ? done(error) : step(items[next++], proceed);
    })();
}

/** Until then, the page's own tags may still be running. */
function whenParsed(action: () => void): void {
    return document.readyState === "loading" ? document.addEventListener("DOMContentLoaded", action) : action();
}

function scriptsOf(item: Item): string[] {
    return isDebug && item.debug || item.scripts;
}

function addElement(rel: "script" | "stylesheet" | "preload", url: string, done: Done): void {
    var isScript = rel === "script", element = document.createElement(isScript ? "script" : "link"), hash = site.integrity[url];
    element.setAttribute(isScript ? "src" : "href", absolute(url));
    if (!isScript)
        element.setAttribute("rel", rel);
    if (rel === "preload")
        element.setAttribute("as", "script");
    if (hash) {
        element.integrity = hash;
        element.crossOrigin = "anonymous";
    }
    element.onload = function () {
        done();
    };
    element.onerror = function () {
        document.head.removeChild(element);
        done(new Error("Cannot load " + absolute(url)));
    };
    document.head.appendChild(element);
}

/** A browser keeps a failed preload, and answers the next request for that script with it, even in a later attempt. */
var failedPreloads: Table<"fresh" | "stale"> = {};

function addOnce(rel: "script" | "stylesheet", url: string, done: Done): void {
    once(url, function (end) {
        addElement(rel, url, function (error) {
            var isStale = failedPreloads[url] === "stale";
            failedPreloads[url] = undefined;
            return error && isStale ? addElement(rel, url, end) : end(error);
        });
    }, done);
}

/** The item at this position, after all that it needs. */
function sequenceOf(position: number): Item[] {
    var seen: boolean[] = [], order: Item[] = [];
    (function visit(at: number): void {
        if (!seen[at]) {
            seen[at] = true;
            site.items[at].needs.forEach(visit);
            order.push(site.items[at]);
        }
    })(position);
    return order;
}

/** Scripts added together would run even after an earlier one had failed, so they are preloaded together and added one by one. */
function loadItems(items: Item[], run: (item: Item, done: Done) => void, done: Done): void {
    var styles: string[] = [], inPage: Table<true> = {};
    [].forEach.call(document.querySelectorAll("script[src],link[rel=stylesheet]"), function (element: HTMLScriptElement & HTMLLinkElement) {
        inPage[element.src || element.href] = true;
    });
    items.forEach(function (item) {
        styles = styles.concat(item.styles || []);
        scriptsOf(item).concat(item.styles || []).forEach(function (url) {
            tasks[url] = tasks[url] || inPage[absolute(url)];
        });
        scriptsOf(item).forEach(function (url) {
            if (failedPreloads[url])
                failedPreloads[url] = "stale";
            else if (!tasks[url])
                once("preload " + url, addElement.bind(null, "preload", url), function (error) {
                    failedPreloads[url] = error ? "fresh" : undefined;
                });
        });
    });
    inParallel(styles, addOnce.bind(null, "stylesheet"), function (error) {
        return error ? done(error) : inTurn(items, run, done);
    });
}

function runScripts(item: Item, done: Done): void {
    // Those that are done would each add to the stack.
    inTurn(scriptsOf(item).filter(function (url) {
        return tasks[url] !== true;
    }), addOnce.bind(null, "script"), done);
}

/** What a library left: its known global, or else the new one that is named like it, or else the last new one. */
function valueOf(library: Item, newGlobals: string[]): unknown {
    function plain(name: string): string {
        return name.replace(/.*\/|\W/g, "").toLowerCase();
    }
    var value = library.read && library.read();
    var name = newGlobals.filter(function (key) {
        return plain(key) === plain(library.id!);
    })[0] || newGlobals[newGlobals.length - 1];
    return value !== undefined ? value : name && (window as unknown as Table<unknown>)[name];
}

/** The globals that each script added, by its URL. A load event comes right after its script has run. */
var globalsAdded: Table<string[]> = {};
var knownGlobals: Table<boolean> = Object.create(null);
function takeNewGlobals(): string[] {
    return Object.keys(window).filter(function (key) {
        return !knownGlobals[key] && (knownGlobals[key] = true);
    });
}
takeNewGlobals();
document.addEventListener("load", function (event) {
    var script = event.target as HTMLScriptElement;
    if (script.tagName === "SCRIPT")
        globalsAdded[script.src] = takeNewGlobals();
}, true);

function libraryValue(library: Item): unknown {
    return valueOf(library, globalsAdded[absolute(scriptsOf(library)[0])] || []);
}

function fetchText(url: string, done: (error?: Error, text?: string) => void): void {
    var request = new XMLHttpRequest();
    request.open("GET", url);
    request.onloadend = function () {
        return request.status >= 200 && request.status < 300 ? done(undefined, request.responseText) : done(new Error("Cannot load " + url));
    };
    request.send();
}

function unknownModule(name: string): Error {
    return new Error("Cannot find '" + name + "'");
}
