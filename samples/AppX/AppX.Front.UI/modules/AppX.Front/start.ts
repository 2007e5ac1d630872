namespace AppX.Front {
    // strictDi refuses injection by parameter name, which would work in Debug and not once minified.
    angular.element(() => angular.bootstrap(document.body, [ngModule.name], { strictDi: true }));
}
