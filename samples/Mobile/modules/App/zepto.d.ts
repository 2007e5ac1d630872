/// <reference types="zepto" />

// Zepto's typings know only its globals. The shim in module.json makes it importable.
declare module "zepto" {
    const zepto: ZeptoStatic;
    export = zepto;
}
