namespace CoreUI {
    /** Edits the entity of this id, or a blank one where the id is "new", then returns to the list. */
    export abstract class EditController<T extends IEntity> {
        entity?: T;
        problem = "";

        constructor(private readonly $location: ng.ILocationService, private readonly service: IEntityService<T>, id: string, blank: T) {
            if (id === "new") this.entity = blank;
            else service.get(Number(id)).then(entity => (this.entity = entity), this.report);
        }

        save(entity: T): void {
            this.service.save(entity).then(this.close, this.report);
        }

        remove(id: number): void {
            this.service.remove(id).then(this.close, this.report);
        }

        readonly close = (): void => {
            this.$location.path(this.$location.path().replace(/\/[^/]*$/, ""));
        };

        protected readonly report = (failure: ng.IHttpResponse<null>): void => {
            this.problem = describeFailure(failure);
        };
    }
}
