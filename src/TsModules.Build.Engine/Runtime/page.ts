var ownScript = (document.currentScript || document.scripts[document.scripts.length - 1]) as HTMLScriptElement;
var isDebug = /[?&]debug(&|$|=(?!0|false))/.test(location.search);
