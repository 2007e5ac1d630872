namespace CoreUI {
    /** One page of a collection. The server searches, orders and counts. */
    export abstract class ListController<T extends IEntity> {
        readonly pageSize = 8;
        items: T[] = [];
        total = 0;
        page = 0;
        search = "";
        descending = false;
        problem = "";
        private latestRequest = 0;

        constructor(private readonly $q: ng.IQService, private readonly service: IEntityService<T>, public orderBy: keyof T & string) {
            this.show(0);
        }

        get pageCount(): number {
            return Math.max(1, Math.ceil(this.total / this.pageSize));
        }

        sort(column: keyof T & string): void {
            this.descending = column === this.orderBy && !this.descending;
            this.orderBy = column;
            this.show(0);
        }

        show(page: number): void {
            const { search, orderBy, descending, pageSize } = this;
            const items = this.service.list({ search, orderBy, descending, skip: page * pageSize, take: pageSize });
            const request = ++this.latestRequest;

            this.$q.all([items, this.service.count(search)]).then(
                answers => {
                    // Answers can overtake each other while the user types.
                    if (request !== this.latestRequest) return;
                    [this.items, this.total] = answers;
                    this.page = page;
                    this.problem = "";
                },
                failure => (this.problem = describeFailure(failure)));
        }
    }
}
