type Table<T> = { [key: string]: T | undefined };
type Done = (error?: unknown) => void;

/** A module or a library. Its URLs start at the site's root, unless they are absolute. */
interface Item {
    /** Positions in the site's items of what loads first. */
    needs: number[];
    scripts: string[];
    /** What `?debug` loads in place of the scripts. */
    debug?: string[];
    /** Its one script holds its external modules too. */
    isBundle?: boolean;
    styles?: string[];
    /** A module's folder, with a final slash. */
    folder?: string;
    /** The id of a module's main file. */
    main?: string;
    /** A library's id. */
    id?: string;
    /** The global of a library, and a way to read it that also finds a top-level `const`. */
    global?: string;
    read?: () => unknown;
}

interface SiteConfig {
    items: Item[];
    /** Positions in the items, by module name. */
    modules: Table<number>;
    /** Positions in the items, by each id that does not start with its module's name. */
    ids: Table<number>;
    integrity: Table<string>;
}

interface LocalRequire {
    (ids: string | string[], callback?: (...values: unknown[]) => void, onError?: Done): unknown;
    /** Fetches what an id needs, and gives the id back. */
    load(id: string): Promise<string>;
    toUrl(path: string): string;
}

interface Registry {
    define(id: string, needs: unknown, factory?: unknown): void;
    /** The `require` of the module or script with this id. */
    require(from: string): LocalRequire;
    has(id: string): boolean;
}

/** What a page adds to a registry: fetching, and libraries. */
interface RegistryHost {
    resolve(id: string, from: string): string;
    fetch(id: string, done: Done): void;
    /** The value of an id that no script has defined. */
    value(id: string): unknown;
    toUrl(path: string, from: string): string;
}

interface Window {
    tsModules?: Partial<Registry> & { load?(name: string): Promise<unknown>; config?(site: SiteConfig): void };
    requirejs?: RequireJs;
}

interface RequireJsContext {
    config: { baseUrl: string; deps?: string[]; paths: Table<unknown> };
    nextTick(action: () => void): void;
    completeLoad(id: string): void;
    onError(error: unknown): void;
}

interface RequireJs {
    (ids: string[], callback: (...values: unknown[]) => void, onError?: Done): void;
    config(options: object): void;
    undef(id: string): void;
    load(context: RequireJsContext, id: string, url: string): void;
    s: { contexts: { _: RequireJsContext } };
}

declare function define(id: string, needs: string[], factory: (...values: never[]) => unknown): void;

interface RequireJsSiteConfig extends SiteConfig {
    /** The per-source file of each external module, and the empty text for an id that only its module's scripts define. */
    files: Table<string>;
    paths: Table<string>;
    map: Table<Table<string>>;
}
