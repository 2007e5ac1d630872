namespace CoreUI {
    /** The entities of one REST collection. */
    export class EntityService<T extends IEntity> implements IEntityService<T> {
        constructor(protected readonly $http: ng.IHttpService, protected readonly url: string) {}

        list(query: IQuery<T>): ng.IPromise<T[]> {
            return this.$http.get<T[]>(this.url, { params: query }).then(body);
        }

        count(search?: string): ng.IPromise<number> {
            return this.$http.get<number>(`${this.url}/count`, { params: { search } }).then(body);
        }

        get(id: number): ng.IPromise<T> {
            return this.$http.get<T>(`${this.url}/${id}`).then(body);
        }

        save(entity: T): ng.IPromise<T> {
            const request = entity.id === undefined ? this.$http.post<T>(this.url, entity) : this.$http.put<T>(`${this.url}/${entity.id}`, entity);
            return request.then(body);
        }

        remove(id: number): ng.IPromise<unknown> {
            return this.$http.delete(`${this.url}/${id}`);
        }
    }

    /** What to tell the user about a failed request. The server answers with problem details. */
    export function describeFailure({ data }: ng.IHttpResponse<{ title?: string; errors?: Record<string, string[]> } | null>): string {
        return data?.errors ? Object.values(data.errors).flat().join(" ") : data?.title ?? "The server did not answer.";
    }

    function body<T>(response: ng.IHttpResponse<T>): T {
        return response.data;
    }
}
