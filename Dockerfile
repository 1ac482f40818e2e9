FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish src/Scenarios.Cli --configuration Release --output /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
# A new volume takes this owner, so the server can keep its signing key there.
RUN install --directory --owner "$APP_UID" --mode 700 /data
# Every interface of the container; whoever publishes the port chooses the host's.
ENV SCENARIOS_URLS=http://*:5080 \
    SCENARIOS_DATA=/data \
    ASPNETCORE_HTTP_PORTS=
EXPOSE 5080
USER $APP_UID
# The image has no curl.
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s \
    CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/5080 && printf 'GET /health/ready HTTP/1.0\\r\\n\\r\\n' >&3 && head -n 1 <&3 | grep -q ' 200 '"]
ENTRYPOINT ["/app/scenarios"]
CMD ["serve"]
