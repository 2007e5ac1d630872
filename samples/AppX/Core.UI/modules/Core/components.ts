namespace CoreUI {
    ngModule
        .component("corePager", { bindings: { list: "<" }, templateUrl: "modules/Core/views/pager.html" })
        .component("coreSort", { bindings: { list: "<", by: "@" }, transclude: true, templateUrl: "modules/Core/views/sort.html" })
        .component("coreActions", { bindings: { editor: "<" }, templateUrl: "modules/Core/views/actions.html" });
}
