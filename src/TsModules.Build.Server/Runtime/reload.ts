// The development server adds this script to every page that it serves. It is never part of a site.
(() => {
    interface News {
        page: string;
        styles: string;
        errorCount: number;
        errors: BuildError[];
    }

    interface BuildError {
        code: string;
        text: string;
        place: string;
        excerpt: { number: number; text: string; isCause: boolean }[];
    }

    const overlayStyles = `
        dialog { box-sizing: border-box; width: min(60rem, 94vw); max-height: 88vh; margin: 6vh auto; padding: 20px 24px; overflow: auto;
            border: 0; border-top: 5px solid #f2555a; border-radius: 8px; background: #1b1d23; color: #e8eaf0; outline: 0;
            font: 15px/1.5 system-ui, sans-serif; text-align: left; direction: ltr; }
        dialog::backdrop { background: #000a; }
        header { display: flex; justify-content: space-between; align-items: center; font-size: 18px; font-weight: 600; }
        button { padding: 4px 12px; border: 1px solid #555b69; border-radius: 5px; background: none; color: inherit; font: 13px system-ui, sans-serif; cursor: pointer; }
        section { margin-top: 16px; padding-top: 16px; border-top: 1px solid #333742; }
        code, pre { font: 13px/1.6 ui-monospace, Consolas, monospace; color: #8ec7ff; }
        p { margin: 6px 0; white-space: pre-wrap; overflow-wrap: anywhere; }
        pre { margin: 0; overflow-x: auto; border-radius: 5px; background: #111318; color: #a9afbd; tab-size: 4; }
        mark { display: block; background: #f2555a33; color: #fff; }`;

    const script = document.currentScript as HTMLScriptElement;
    const page = script.dataset["page"];
    const replaced = new WeakSet<Element>();
    let styles = script.dataset["styles"];
    let overlay: HTMLElement | undefined;

    function listen(): void {
        const socket = new WebSocket(new URL("builds", script.src).href.replace(/^http/, "ws"));
        socket.onmessage = message => apply(JSON.parse(message.data as string) as News);
        socket.onclose = () => setTimeout(listen, 1000);
    }

    function apply(news: News): void {
        overlay?.remove();
        if (news.errorCount > 0) {
            showErrors(news);
        } else if (news.page !== page || (news.styles !== styles && importsInline())) {
            location.reload();
        } else if (news.styles !== styles) {
            styles = news.styles;
            document.querySelectorAll<HTMLLinkElement>("link[rel~=stylesheet][href]").forEach(replaceStyleSheet);
        }
    }

    function importsInline(): boolean {
        return Array.from(document.querySelectorAll("style")).some(style => style.sheet?.cssRules[0] instanceof CSSImportRule);
    }

    /** The old sheet stays until the new one has loaded, so the page is never without. */
    function replaceStyleSheet(link: HTMLLinkElement): void {
        const url = new URL(link.href);
        if (url.origin !== location.origin || replaced.has(link)) {
            return;
        }
        url.searchParams.set("tsmodules", styles ?? "");
        const fresh = link.cloneNode() as HTMLLinkElement;
        fresh.href = url.href;
        fresh.onload = fresh.onerror = () => link.remove();
        replaced.add(link);
        link.after(fresh);
    }

    /** A shadow root keeps the page's styles out, and a constructed sheet needs no 'unsafe-inline'. */
    function showErrors(news: News): void {
        const dismiss = element("button", "Dismiss");
        const title = `The build failed with ${news.errorCount} ${news.errorCount === 1 ? "error" : "errors"}`;
        const dialog = element("dialog", element("header", title, dismiss), ...news.errors.map(describe));
        dismiss.onclick = () => dialog.close();

        const sheet = new CSSStyleSheet();
        sheet.replaceSync(overlayStyles);
        overlay = document.createElement("tsmodules-errors");
        const root = overlay.attachShadow({ mode: "open" });
        root.adoptedStyleSheets = [sheet];
        root.append(dialog);
        document.documentElement.append(overlay);
        dialog.showModal();
    }

    function describe(error: BuildError): HTMLElement {
        const lines = error.excerpt.map(line => element(line.isCause ? "mark" : "div", `${String(line.number).padStart(5)}  ${line.text}`));
        return element("section", element("code", error.place), element("p", `${error.code}: ${error.text}`), element("pre", ...lines));
    }

    function element<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, ...children: (Node | string)[]): HTMLElementTagNameMap[Tag] {
        const made = document.createElement(tag);
        made.append(...children);
        return made;
    }

    listen();
})();
