# Build from the repository's root: docker build --file infra/Dockerfile --tag relstat .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
ENV DOTNET_CLI_TELEMETRY_OPTOUT=1
WORKDIR /source
COPY . .
RUN dotnet publish src/Lab.Cli --configuration Release --output /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
RUN apt-get update \
    && apt-get install --yes --no-install-recommends curl \
    && rm -rf /var/lib/apt/lists/*
COPY --from=build /app /app
USER $APP_UID
ENV RELSTAT_URLS=http://*:5080
EXPOSE 5080
HEALTHCHECK --interval=10s --timeout=8s --start-period=30s \
    CMD ["curl", "--fail", "--silent", "http://127.0.0.1:5080/health/ready"]
ENTRYPOINT ["/app/relstat"]
CMD ["serve"]
