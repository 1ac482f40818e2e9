FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish src/Scenarios.Cli --configuration Release --output /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
# Every interface of the container; whoever publishes the port chooses the host's.
ENV SCENARIOS_URLS=http://*:5080 \
    ASPNETCORE_HTTP_PORTS=
EXPOSE 5080
USER $APP_UID
ENTRYPOINT ["/app/scenarios"]
CMD ["serve"]
