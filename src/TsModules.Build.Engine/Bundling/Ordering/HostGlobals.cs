namespace TsModules.Build.Engine.Bundling.Ordering;

/// <summary>
/// Globals that a browser or a well-known library has. A script that defines one may be a polyfill or an extension, so
/// running before it is never certain to break.
/// </summary>
internal static class HostGlobals
{
    private static readonly HashSet<string> Browser = Words("""
        AbortController AbortSignal AggregateError Animation Array ArrayBuffer Atomics Attr Audio AudioContext BigInt Blob Boolean
        BroadcastChannel CSS Cache CanvasRenderingContext2D CharacterData Clipboard Comment Credential Crypto DataTransfer DataView Date Document
        DocumentFragment Element Error EvalError EventSource EventTarget File FileList FileReader FinalizationRegistry FontFace FormData
        Function Gamepad Geolocation Headers Highlight History Image ImageBitmap ImageData Infinity Intl Iterator JSON Keyboard Location Lock Map
        Math MediaSource MediaStream MessageChannel MessagePort NaN Navigation Navigator Node NodeFilter NodeList Notification Number Object Observable
        OffscreenCanvas Option Path2D Performance Permissions Plugin Promise Proxy Range RangeError ReadableStream ReferenceError Reflect RegExp
        Request Response Scheduler Screen Selection Sensor Set ShadowRoot SharedWorker Storage String StyleSheet Symbol SyntaxError Temporal Text
        TextDecoder TextEncoder Touch TypeError URIError URL URLSearchParams WeakMap WeakRef WeakSet WebAssembly WebSocket Window Worker
        WritableStream XMLHttpRequest XMLSerializer addEventListener alert atob blur btoa caches cancelAnimationFrame cancelIdleCallback
        clearInterval clearTimeout close closed confirm console crypto customElements decodeURI decodeURIComponent devicePixelRatio
        dispatchEvent document encodeURI encodeURIComponent escape eval event external fetch find focus frames getComputedStyle
        getSelection history indexedDB innerHeight innerWidth isFinite isNaN length localStorage location matchMedia name navigation navigator
        onbeforeunload onerror onhashchange onload onmessage onpopstate onresize onscroll onunload open opener origin parent parseFloat parseInt
        performance postMessage print prompt queueMicrotask removeEventListener requestAnimationFrame requestIdleCallback scheduler screen
        scroll scrollTo scrollX scrollY sessionStorage setInterval setTimeout status stop structuredClone toolbar top unescape
        """);

    private static readonly HashSet<string> Libraries = Words("""
        $ _ Backbone Chart Ember Ext Handlebars Highcharts L Marionette Microsoft Modernizr Mustache PIXI Phaser Q React ReactDOM Rx Sys THREE Vue
        WinJS Zepto angular axios bootstrap breeze d3 define dojo exports google jQuery kendo ko module moment ng require requirejs toastr tsModules
        """);

    private static readonly string[] Prefixes = ["HTML", "SVG", "DOM", "IDB", "RTC", "WebGL", "Uint", "Int8", "Int16", "Int32", "Float32", "Float64", "webkit"];

    private static readonly HashSet<string> Events = Words("""
        Event AnimationEvent CloseEvent CustomEvent DragEvent ErrorEvent FocusEvent InputEvent KeyboardEvent MessageEvent MouseEvent PointerEvent
        ProgressEvent StorageEvent TouchEvent UIEvent WheelEvent IntersectionObserver MutationObserver PerformanceObserver ResizeObserver
        """);

    public static bool IsBrowsers(string root) =>
        Browser.Contains(root) || Events.Contains(root) || Array.Exists(Prefixes, prefix => root.StartsWith(prefix, StringComparison.Ordinal));

    public static bool Contains(string root) => Libraries.Contains(root) || IsBrowsers(root);

    private static HashSet<string> Words(string text) => [.. text.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries)];
}
